daemon_sources += files(
  'display.c',
  'hardware.c',
)
