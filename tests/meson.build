check = dependency('check', required: get_option('tests'), include_type: 'system')

subdir('fuzz')
if check.found() and not get_option('fuzz')
  subdir('fake')
  subdir('unit')
  executable('print-schema', 'print_schema.c', dependencies: daemon)
endif
