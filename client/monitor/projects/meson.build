# The first is what the monitor shows without a file. ../projects.h explains the lines with #if.
projects = custom_target(
  input: files(
    'default.conf',
    'clock.conf',
    'radio.conf',
    'nas.conf',
    'thermometer.conf',
    'weather.conf',
    'pihole.conf',
    'printer.conf',
  ),
  output: 'embedded.c',
  command: [find_program('embed'), '@INPUT@'],
  capture: true,
)
