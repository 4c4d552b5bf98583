daemon_sources += files(
  'bar.c',
  'big.c',
  'clock.c',
  'graph.c',
  'pen.c',
  'shaped_text.c',
  'text.c',
  'widget.c',
)
