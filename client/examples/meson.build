# lcdctl monitor has replaced lcd-host-status, which stays for those who have enabled its timer.
install_data(
  'lcd-alert@.service',
  'lcd-host-status',
  'lcd-host-status.service',
  'lcd-host-status.timer',
  'lcd-mqtt',
  'now_playing.py',
  install_dir: get_option('datadir') / 'lcdd' / 'examples',
)
