has_frei0r = compiler.has_header('frei0r.h')
if not has_frei0r
  warning('frei0r.h was not found, so the video filter is left out.')
  subdir_done()
endif

version_parts = meson.project_version().split('.')
frei0r_filter = shared_module(
  'unveil',
  'filter.c',
  'parameters.c',
  'slices.c',
  name_prefix: '',
  c_args: [
    '-DUNVEIL_MAJOR_VERSION=' + version_parts[0],
    '-DUNVEIL_MINOR_VERSION=' + version_parts[1],
  ],
  # Hosts unload a filter when they like, but GLib cannot be unloaded and keeps pointers into us.
  link_args: compiler.get_supported_link_arguments('-Wl,-z,nodelete'),
  dependencies: core,
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: frei0r_install_dir,
)
frei0r_folder = meson.current_build_dir()
