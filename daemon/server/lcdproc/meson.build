daemon_sources += files(
  'commands.c',
  'key_commands.c',
  'lcdproc.c',
  'menu_commands.c',
  'menu_options.c',
  'model.c',
  'replies.c',
  'screen_commands.c',
  'translate.c',
  'widget_commands.c',
  'words.c',
)
