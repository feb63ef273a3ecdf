if not has_frei0r
  subdir_done()
endif

list_interface = executable(
  'list-interface',
  'list.c',
  dependencies: [gimp_harness, dependency('gmodule-2.0')],
)
test(
  'interface',
  find_program('check'),
  args: build_root,
  env: {'GEGL_PATH': ':'.join(gegl_search_path), 'UNVEIL_FREI0R': frei0r_filter.full_path()},
  depends: [gimp_plug_in, gegl_operation, frei0r_filter, list_interface, settings_page],
  protocol: 'tap',
  suite: 'interface',
  timeout: 600,
)
