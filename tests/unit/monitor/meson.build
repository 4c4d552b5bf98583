unit_sources += monitor_core + files('test_builtins.c', 'test_screens.c')
