# The half of the preview that needs no display, which tests can run on its own.
preview_engine = declare_dependency(
  link_with: static_library(
    'unveil-preview',
    files(
      'develop.c',
      'model-cache.c',
      'painter.c',
      'picture.c',
      'scale-down.c',
      'scan.c',
      'screen.c',
      'viewport.c',
      'worker.c',
    ),
    c_args: core_arguments,
    dependencies: host_dep,
  ),
  dependencies: host_dep,
)

gimpui = dependency('gimpui-3.0', include_type: 'system')
ui_dependency = declare_dependency(
  link_with: static_library(
    'unveil-ui',
    files(
      'canvas-draw.c',
      'canvas-input.c',
      'canvas.c',
      'controls.c',
      'dialog.c',
      'loader.c',
      'preset-bar.c',
      'preview.c',
    ),
    dependencies: [preview_engine, gimpui],
  ),
  dependencies: [preview_engine, gimpui],
)
