daemon_sources += files(
  'access.c',
  'gpio_find.c',
  'i2c_adapter.c',
  'i2c_device.c',
  'raspberry_pi.c',
  'sysfs.c',
  'tty.c',
)

if gpiod.found()
  daemon_sources += files('gpio_chip.c', 'gpio_lines.c')
  # Not linked. Compiling it keeps it in step with the headers, and tells clang-tidy its flags.
  static_library('gpio-absent', 'gpio_absent.c', include_directories: '../..', dependencies: proto)
else
  daemon_sources += files('gpio_absent.c')
endif
