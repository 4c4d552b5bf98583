daemon_sources += files(
  'control.c',
  'holding.c',
  'own_entries.c',
  'takers.c',
)

subdir('menu')
