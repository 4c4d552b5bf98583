# They are always declared, so that the linter knows how to compile them.
foreach target : ['config', 'lcdproc', 'message']
  executable(
    target,
    target + '.c',
    'fuzz.c',
    dependencies: daemon,
    link_args: '-fsanitize=fuzzer',
    build_by_default: get_option('fuzz'),
  )
endforeach
