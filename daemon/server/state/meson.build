daemon_sources += files(
  'records.c',
  'snapshot.c',
  'state.c',
  'state_file.c',
)
