subdir('lcdproc')
subdir('net')
subdir('rpc')
subdir('state')
