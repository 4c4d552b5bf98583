lowdown = find_program('lowdown', required: get_option('man-pages'), native: true)
if not lowdown.found()
  subdir_done()
endif

man_page = find_program('man_page.py')
pages = {
  'lcdctl.1': 'lcdctl.md',
  'lcdd.conf.5': 'configuration.md',
  'lcdd-protocol.7': 'protocol.md',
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
