install_data(
  '40x4.conf',
  'adafruit-plate.conf',
  'i2c-backpack.conf',
  'lcdd.conf',
  'mpja-35066.conf',
  'st7066u-2004.conf',
  'sunfounder-1602.conf',
  'vishay-008n002a1.conf',
  'winstar-1602.conf',
  install_dir: get_option('datadir') / 'lcdd' / 'conf',
)
