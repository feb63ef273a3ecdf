measures = declare_dependency(
  link_with: static_library(
    'measures',
    ['contrast.c', 'field.c', 'fourier.c', 'fsim.c', 'phase-congruency.c', 'truth.c', 'visible-edges.c'],
    dependencies: core,
  ),
  dependencies: core,
)

measure = executable('measure', ['main.c', 'load.c'], dependencies: [measures, picture_file])

paper_tables = executable(
  'paper-tables',
  ['load.c', 'tables/main.c', 'tables/interpolations.c', 'tables/pictures.c', 'tables/run.c'],
  dependencies: [measures, picture_file],
)
