daemon_sources += files(
  'input.c',
  'keypad.c',
  'switches.c',
)
