daemon_sources += files(
  'backlight.c',
  'draw.c',
  'edit_keys.c',
  'edit_panel.c',
  'edit_screens.c',
  'lighting.c',
  'rotation.c',
  'rows.c',
  'scene.c',
  'screen.c',
)

subdir('font')
subdir('widget')
