daemon_sources += files(
  'commands.c',
  'lcdproc.c',
  'model.c',
  'screen_commands.c',
  'translate.c',
  'widget_commands.c',
  'words.c',
)
