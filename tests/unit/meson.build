unit_sources = files(
  '../fake/glass.c',
  'main.c',
  'test_draw.c',
  'test_framer.c',
  'test_lighting.c',
  'test_parse.c',
  'test_rotation.c',
  'test_switches.c',
)
subdir('font')
subdir('hardware')
subdir('monitor')

unit_tests = executable(
  'unit-tests',
  unit_sources,
  include_directories: ['.', '..', '../../client'],
  link_with: monitor_core,
  dependencies: [check, daemon, proto],
)

test('unit', unit_tests, timeout: 300)
