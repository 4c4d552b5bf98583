client_sources = files('main.c')

subdir('cli')
subdir('commands')
subdir('connection')
subdir('input')
subdir('monitor')
subdir('picture')

lcdctl = executable(
  'lcdctl',
  client_sources,
  link_with: monitor_core,
  dependencies: proto,
  install: true,
)
subdir('completions')
subdir('examples')
