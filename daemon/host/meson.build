daemon_sources += files(
  'access.c',
  'gpio_find.c',
  'gpio_lines.c',
  'i2c_device.c',
  'sysfs.c',
)
