client_sources = files('main.c')

subdir('cli')
subdir('commands')
subdir('connection')
subdir('input')
subdir('monitor')
subdir('picture')

# libev is linked in if it can be: one more shared library makes lcdctl start 8 % later.
libev_archive = cc.find_library('ev', static: true, required: false)

lcdctl = executable(
  'lcdctl',
  client_sources,
  c_pch: precompiled,
  link_with: monitor_core,
  dependencies: [proto, libev_archive.found() ? libev_archive : libev],
  install: true,
)
subdir('completions')
subdir('examples')
