daemon_sources += files(
  'adapters.c',
  'dialogue.c',
  'draft.c',
  'identify.c',
  'probe.c',
  'scan.c',
  'setup/merge.c',
  'setup/questions.c',
  'setup/save.c',
  'setup/setup.c',
  'setup/system.c',
  'setup/trial.c',
)
