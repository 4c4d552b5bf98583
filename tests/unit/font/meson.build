unit_sources += files(
  'test_font.c',
  'test_glyphs.c',
  'test_screen.c',
  'test_spelling.c',
)
