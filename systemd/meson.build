# These go under lib, whatever libdir is: systemd and udev look there, in /usr and /usr/local alike.
prefix = get_option('prefix')
helper_dir = get_option('libexecdir') / 'lcdd'

units = {
  'lcdd': {'UNIT': 'lcdd', 'NAME': 'lcdd', 'LABEL': ''},
  'lcdd@': {'UNIT': 'lcdd@%i', 'NAME': '%i', 'LABEL': ' %i'},
}
foreach unit, words : units
  foreach kind : ['service', 'socket']
    configure_file(
      input: f'lcdd.@kind@.in',
      output: f'@unit@.@kind@',
      configuration: words + {'BINDIR': prefix / get_option('bindir')},
      install_dir: 'lib/systemd/system',
    )
  endforeach
endforeach

configure_file(
  input: 'lcdd-monitor.service.in',
  output: 'lcdd-monitor.service',
  configuration: {'BINDIR': prefix / get_option('bindir')},
  install_dir: 'lib/systemd/system',
)

configure_file(
  input: '99-lcdd.rules.in',
  output: '99-lcdd.rules',
  configuration: {'HELPER': prefix / helper_dir / 'device-access'},
  install_dir: 'lib/udev/rules.d',
)
install_data('device-access', install_dir: helper_dir, install_mode: 'rwxr-xr-x')
install_data('lcdd.sysusers', rename: 'lcdd.conf', install_dir: 'lib/sysusers.d')
install_data('lcdd.tmpfiles', rename: 'lcdd.conf', install_dir: 'lib/tmpfiles.d')
meson.add_install_script('install-config', files('../conf/lcdd.conf'), gpiod.found().to_string())
