daemon_sources += files(
  'draw.c',
  'editor.c',
  'item.c',
  'menus.c',
  'press.c',
  'visit.c',
)
