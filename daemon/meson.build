daemon_sources = files('daemon.c', 'supervision.c')

subdir('base')
subdir('bus')
subdir('config')
subdir('controller')
subdir('control')
subdir('display')
subdir('font')
subdir('host')
subdir('input')
subdir('lcdproc')
subdir('light')
subdir('menu')
subdir('net')
subdir('panel')
subdir('scene')
subdir('server')
subdir('state')
subdir('threads')
subdir('tools')
subdir('widget')

daemon_libraries = [proto, gpiod, libev, libm, threads]

daemon = declare_dependency(
  link_with: static_library('daemon', daemon_sources, dependencies: daemon_libraries),
  include_directories: '.',
  dependencies: daemon_libraries,
)

lcdd = executable('lcdd', 'main.c', dependencies: daemon, install: true)
