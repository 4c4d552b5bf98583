unit_sources += files('test_builtins.c', 'test_screens.c', 'test_values.c')
