unit_tests = executable(
  'unit-tests',
  '../fake/glass.c',
  'main.c',
  'test_config.c',
  'test_draw.c',
  'test_emulator.c',
  'test_font.c',
  'test_framer.c',
  'test_glyphs.c',
  'test_lighting.c',
  'test_panel.c',
  'test_parse.c',
  'test_rotation.c',
  include_directories: '..',
  dependencies: [check, daemon],
)

test('unit', unit_tests, timeout: 300)
