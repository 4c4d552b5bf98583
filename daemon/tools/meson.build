daemon_sources += files(
  'describe.c',
  'identify.c',
  'probe.c',
)
