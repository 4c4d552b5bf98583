daemon_sources += files(
  'log.c',
  'wait.c',
  'worker.c',
)
