daemon_sources += files(
  'backpack.c',
  'bus.c',
  'eeprom.c',
  'emulator.c',
  'expander.c',
  'gpio.c',
  'native_i2c.c',
  'parallel.c',
  'serial.c',
  'simulator.c',
)
