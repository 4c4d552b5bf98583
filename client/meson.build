client_sources = files(
  'bound_screen.c',
  'charset.c',
  'client.c',
  'commands.c',
  'complete.c',
  'demo.c',
  'follow.c',
  'help.c',
  'input.c',
  'keyboard.c',
  'light_commands.c',
  'link.c',
  'main.c',
  'menu_commands.c',
  'options.c',
  'panel_commands.c',
  'patterns.c',
  'picture.c',
  'picture_svg.c',
  'picture_terminal.c',
  'scene_commands.c',
  'send.c',
  'show.c',
  'terminal.c',
  'text_commands.c',
  'values.c',
  'watch.c',
)

subdir('monitor')

lcdctl = executable(
  'lcdctl',
  client_sources,
  link_with: monitor_core,
  dependencies: proto,
  install: true,
)
subdir('completions')
subdir('examples')
