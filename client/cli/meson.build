client_sources += files(
  'complete.c',
  'help.c',
  'options.c',
)
