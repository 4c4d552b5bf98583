daemon_sources += files(
  'geometry.c',
  'instruction_driver.c',
  'panel.c',
  'plan.c',
  'serial_driver.c',
)
