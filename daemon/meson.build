daemon_sources = files('daemon.c', 'supervision.c')

subdir('base')
subdir('config')
subdir('control')
subdir('display')
subdir('hardware')
subdir('scene')
subdir('server')
subdir('tools')

daemon_libraries = [proto, gpiod, libev, libm, threads]

daemon = declare_dependency(
  link_with: static_library(
    'daemon',
    daemon_sources,
    c_pch: precompiled,
    dependencies: daemon_libraries,
  ),
  include_directories: '.',
  dependencies: daemon_libraries,
)

lcdd = executable('lcdd', 'main.c', dependencies: daemon, install: true)
