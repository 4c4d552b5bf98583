daemon_sources += files(
  'emulator.c',
  'expander.c',
  'gpio.c',
  'i2c.c',
  'parallel.c',
  'simulator.c',
)
