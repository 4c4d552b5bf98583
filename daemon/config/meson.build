daemon_sources += files(
  'boards.c',
  'config.c',
  'keys.c',
  'light_section.c',
  'models.c',
  'panel_section.c',
  'server_section.c',
  'wiring_section.c',
)
