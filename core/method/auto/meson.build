core_sources += files(
  'airlight.c',
  'auto.c',
  'input-features.c',
  'network.c',
  'predict.c',
)

# Under the sanitizers these loops would make every test of `auto` ten times as slow. Their bounds
# are the layers' own, and never depend on a picture.
kernel_libraries += static_library(
  'convolution',
  'convolution.c',
  c_args: [core_arguments, '-fno-sanitize=all', '-O3'],
  include_directories: project_root,
  dependencies: glib,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
