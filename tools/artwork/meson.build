tune_artwork = executable(
  'tune-artwork',
  ['fade.c', 'fit.c', 'main.c', 'trials.c'],
  dependencies: measures,
)
