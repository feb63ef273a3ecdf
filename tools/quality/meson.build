quality_library = static_library(
  'quality',
  'blind.c',
  'colour.c',
  'figures.c',
  'halo.c',
  'sets.c',
  c_args: core_arguments,
  dependencies: measures,
)
quality = declare_dependency(link_with: quality_library, dependencies: measures)

score_quality = executable('score-quality', 'score-quality.c', dependencies: quality)
fit_auto = executable('fit-auto', 'fit-auto.c', 'loss.c', 'newton.c', 'rehaze.c', 'trial.c', dependencies: quality)
