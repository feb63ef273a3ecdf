measures = declare_dependency(
  link_with: static_library(
    'measures',
    'contrast.c',
    'field.c',
    'fourier.c',
    'fsim.c',
    'load.c',
    'mse.c',
    'phase-congruency.c',
    'truth.c',
    'visible-edges.c',
    dependencies: picture_file,
  ),
  dependencies: picture_file,
)

measure = executable('measure', 'main.c', dependencies: measures)

paper_tables = executable(
  'paper-tables',
  ['tables/main.c', 'tables/interpolations.c', 'tables/pictures.c', 'tables/run.c'],
  dependencies: measures,
)
