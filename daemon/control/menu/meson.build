daemon_sources += files(
  'draw.c',
  'editor.c',
  'item.c',
  'menus.c',
  'press.c',
  'window.c',
)
