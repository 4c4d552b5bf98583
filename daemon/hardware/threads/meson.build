daemon_sources += files(
  'light_thread.c',
  'panel_thread.c',
  'thread.c',
)
