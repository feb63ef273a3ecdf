# Without traps and errno, selections and square roots vectorise. Without contraction, every
# instruction set rounds alike.
core_arguments = ['-fno-trapping-math', '-fno-math-errno', '-ffp-contract=off']

subdir('kernels')

core_sources = files(
  'analysis.c',
  'border.c',
  'context.c',
  'error.c',
  'filters/area.c',
  'filters/box.c',
  'filters/extremum.c',
  'filters/fill.c',
  'filters/guided.c',
  'filters/resize.c',
  'filters/separable.c',
  'filters/stretch.c',
  'finish.c',
  'haze-map.c',
  'kernels/choose.c',
  'methods/artwork-extremes.c',
  'methods/artwork-veil.c',
  'methods/artwork.c',
  'methods/auto.c',
  'methods/methods.c',
  'plane.c',
  'preset-text.c',
  'presets.c',
  'render.c',
  'settings-table.c',
  'settings-text.c',
  'settings.c',
  'shrink.c',
  'sky.c',
  'statistics.c',
  'thumbnail.c',
  'unveil.c',
  'video/airlight.c',
  'video/cut.c',
  'video/level.c',
  'video/recursion.c',
  'video/video.c',
)

core_library = static_library(
  'unveil-core',
  core_sources,
  c_args: core_arguments,
  include_directories: project_root,
  dependencies: [glib, libm],
  link_whole: kernel_libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core = declare_dependency(
  link_with: core_library,
  include_directories: project_root,
  dependencies: [glib, libm],
)
