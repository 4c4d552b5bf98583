daemon_sources += files(
  'backpack.c',
  'bus.c',
  'emulator.c',
  'expander.c',
  'gpio.c',
  'native_i2c.c',
  'parallel.c',
  'simulator.c',
)
