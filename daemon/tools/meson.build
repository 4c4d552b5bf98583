daemon_sources += files(
  'adapters.c',
  'draft.c',
  'identify.c',
  'probe.c',
  'scan.c',
  'setup/dialogue.c',
  'setup/merge.c',
  'setup/questions.c',
  'setup/save.c',
  'setup/setup.c',
  'setup/system.c',
  'setup/trial.c',
)
