core_sources += files(
  'correction.c',
  'distance.c',
  'edge-fit.c',
  'finish.c',
  'local-airlight.c',
  'local-tones.c',
  'local.c',
  'reach.c',
  'removal.c',
  'tones.c',
)
