daemon_sources += files(
  'boards.c',
  'config.c',
  'i2c_section.c',
  'keys.c',
  'keys_section.c',
  'light_section.c',
  'models.c',
  'outputs.c',
  'panel_section.c',
  'pins.c',
  'server_section.c',
  'wiring_section.c',
)
