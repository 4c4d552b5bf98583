daemon_sources += files(
  'geometry.c',
  'panel.c',
  'plan.c',
)
