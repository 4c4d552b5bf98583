client_sources += files(
  'picture.c',
  'svg.c',
  'terminal.c',
)
