daemon_sources += files(
  'arguments.c',
  'describe.c',
  'glyph_methods.c',
  'light_methods.c',
  'methods.c',
  'rpc.c',
  'screen_edit.c',
  'screen_methods.c',
  'server.c',
  'text_methods.c',
  'widget_edit.c',
)
