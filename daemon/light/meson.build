daemon_sources += files(
  'dimmer.c',
  'gpio_output.c',
  'led_output.c',
  'pwm_output.c',
)
