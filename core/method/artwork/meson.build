core_sources += files(
  'artwork.c',
  'casts.c',
  'estimate.c',
  'flaws.c',
  'grading.c',
  'monochrome.c',
  'pins.c',
  'surface-fit.c',
  'tiles.c',
)
