daemon_sources += files(
  'aip31068.c',
  'controller.c',
  'crystalfontz.c',
  'hd44780.c',
  'matrix_orbital.c',
  'st703x.c',
  'ws0010.c',
)
