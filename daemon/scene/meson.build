daemon_sources += files(
  'draw.c',
  'draw_bars.c',
  'draw_big.c',
  'draw_clock.c',
  'draw_text.c',
  'light.c',
  'lighting.c',
  'pen.c',
  'rotation.c',
  'rows.c',
  'scene.c',
  'widget.c',
)
