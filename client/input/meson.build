client_sources += files(
  'input.c',
  'keyboard.c',
  'terminal.c',
)
