client_sources += files(
  'charset.c',
  'input.c',
  'keyboard.c',
  'terminal.c',
)
