# What the unit tests and the fuzzer need: from the file and the readings to the widgets.
monitor_core = static_library(
  'monitor',
  '../cli/messages.c',
  '../cli/values.c',
  '../input/charset.c',
  'builtins.c',
  'config.c',
  'defaults.c',
  'keys.c',
  'layout.c',
  'network.c',
  'temperature.c',
  'template.c',
  'unit.c',
  'value.c',
  include_directories: '..',
  dependencies: proto,
)

client_sources += files(
  'actions.c',
  'check.c',
  'child.c',
  'load.c',
  'monitor.c',
  'publisher.c',
  'reader.c',
  'requests.c',
  'source.c',
)
