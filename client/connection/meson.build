client_sources += files(
  'client.c',
  'link.c',
  'loop.c',
)
