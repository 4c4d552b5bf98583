daemon_sources = files(
  'base/log.c',
  'base/wait.c',
  'base/worker.c',
  'font/builtin.c',
  'font/glyphs.c',
  'font/rom.c',
  'font/rom_dots.c',
  'font/translit.c',
)

daemon_libraries = [proto, gpiod, inih, libev, libsystemd, threads]

daemon = declare_dependency(
  link_with: static_library('daemon', daemon_sources, dependencies: daemon_libraries),
  include_directories: '.',
  dependencies: daemon_libraries,
)

