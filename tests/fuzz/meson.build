# They are always declared, so that the linter knows how to compile them.
foreach target : ['config', 'lcdproc', 'menus', 'message', 'serial']
  executable(
    target,
    target + '.c',
    'fuzz.c',
    dependencies: daemon,
    link_args: '-fsanitize=fuzzer',
    build_by_default: get_option('fuzz'),
  )
endforeach

executable(
  'monitor',
  'monitor.c',
  link_with: monitor_core,
  include_directories: '../../client',
  dependencies: proto,
  link_args: '-fsanitize=fuzzer',
  build_by_default: get_option('fuzz'),
)
