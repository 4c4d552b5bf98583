daemon_sources += files(
  'records.c',
  'state.c',
)
