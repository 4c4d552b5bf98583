lowdown = find_program('lowdown', required: get_option('man-pages'), native: true)
if not lowdown.found()
  if not get_option('man-pages').disabled()
    warning('lowdown is missing, so the man pages are not built or installed')
  endif
  subdir_done()
endif

man_page = find_program('man_page.py')
pages = {
  'lcdctl.1': 'lcdctl.md',
  'lcdd.conf.5': 'configuration.md',
  'lcdd-monitor.conf.5': 'monitor.md',
  'lcdd-protocol.7': 'protocol.md',
  'lcdd-menus.7': 'menus.md',
  'lcdd-serial.7': 'serial.md',
  'lcdd-text.7': 'text.md',
  'lcdd.8': 'lcdd.md',
}
foreach page, source : pages
  custom_target(
    input: source,
    output: page,
    command: [man_page, lowdown, meson.project_version(), '@INPUT@', '@OUTPUT@'],
    install: true,
    install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
  )
endforeach
