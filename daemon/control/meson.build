daemon_sources += files(
  'control.c',
  'own_entries.c',
)

subdir('menu')
