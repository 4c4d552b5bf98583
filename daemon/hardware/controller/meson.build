daemon_sources += files(
  'aip31068.c',
  'controller.c',
  'hd44780.c',
  'st703x.c',
  'ws0010.c',
)
