daemon_sources = files(
  'base/log.c',
  'base/wait.c',
  'base/worker.c',
  'bus/emulator.c',
  'bus/expander.c',
  'bus/gpio.c',
  'bus/i2c.c',
  'bus/parallel.c',
  'bus/simulator.c',
  'font/builtin.c',
  'font/glyphs.c',
  'font/rom.c',
  'font/rom_dots.c',
  'font/translit.c',
  'host/access.c',
  'host/gpio_find.c',
  'host/gpio_lines.c',
  'host/i2c_device.c',
  'host/sysfs.c',
  'light/dimmer.c',
  'light/gpio_output.c',
  'light/led_output.c',
  'light/light_thread.c',
  'light/pwm_output.c',
  'panel/geometry.c',
  'panel/panel.c',
  'panel/panel_thread.c',
  'panel/plan.c',
)

daemon_libraries = [proto, gpiod, inih, libev, libsystemd, threads]

daemon = declare_dependency(
  link_with: static_library('daemon', daemon_sources, dependencies: daemon_libraries),
  include_directories: '.',
  dependencies: daemon_libraries,
)

