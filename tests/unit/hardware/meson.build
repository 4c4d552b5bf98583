unit_sources += files(
  'test_config.c',
  'test_eeprom.c',
  'test_emulator.c',
  'test_panel.c',
)
