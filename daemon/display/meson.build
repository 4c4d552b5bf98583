daemon_sources += files(
  'display.c',
  'events.c',
  'hardware.c',
)
