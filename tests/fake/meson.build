fake_sources = files(
  '../../daemon/hardware/bus/emulator.c',
  'expander.c',
  'module.c',
  'world.c',
)

# They are loaded into Python and LCDd too, which have no sanitizer.
fake_options = {
  'include_directories': include_directories('..', '../../daemon', '../../proto'),
  'override_options': ['b_sanitize=none'],
  'link_args': '-Wl,-Bsymbolic',
  'dependencies': [threads, dependency('dl')],
}

shared_library(
  'fake-kernel',
  'gpiochip.c',
  'i2cdev.c',
  'preload.c',
  'sysfs.c',
  fake_sources,
  kwargs: fake_options,
)
shared_library('fake-remote', 'glass.c', 'remote.c', fake_sources, kwargs: fake_options)
