daemon_sources += files(
  'fields.c',
  'files.c',
  'log.c',
  'wait.c',
  'worker.c',
)
