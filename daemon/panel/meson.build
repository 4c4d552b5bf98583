daemon_sources += files(
  'geometry.c',
  'panel.c',
  'panel_thread.c',
  'plan.c',
)
