daemon_sources += files(
  'arguments.c',
  'backlight_methods.c',
  'describe.c',
  'glyph_methods.c',
  'key_methods.c',
  'menu_items.c',
  'menu_methods.c',
  'methods.c',
  'rpc.c',
  'screen_methods.c',
  'server.c',
  'status_methods.c',
)
