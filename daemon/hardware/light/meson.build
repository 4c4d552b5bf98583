daemon_sources += files(
  'chip.c',
  'dimmer.c',
  'gpio_output.c',
  'led_output.c',
  'pwm_output.c',
)
