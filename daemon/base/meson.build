daemon_sources += files(
  'fields.c',
  'files.c',
  'key_queue.c',
  'log.c',
  'text.c',
  'wait.c',
  'worker.c',
)
