daemon_sources += files(
  'builtin.c',
  'font.c',
  'glyphs.c',
  'rom.c',
  'rom_dots.c',
  'rom_picture.c',
  'slots.c',
  'text.c',
  'translit.c',
)
