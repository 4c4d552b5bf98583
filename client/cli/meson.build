client_sources += files(
  'complete.c',
  'help.c',
  'messages.c',
  'options.c',
  'values.c',
)
