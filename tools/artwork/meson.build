tune_artwork = executable(
  'tune-artwork',
  ['fade.c', 'fit.c', 'main.c', 'trials.c', '../measure/load.c'],
  dependencies: [measures, picture_file],
)
