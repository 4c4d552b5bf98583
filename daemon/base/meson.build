daemon_sources += files(
  'files.c',
  'log.c',
  'wait.c',
  'worker.c',
)
