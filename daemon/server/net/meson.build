daemon_sources += files(
  'connection.c',
  'listener.c',
  'sockets.c',
)
