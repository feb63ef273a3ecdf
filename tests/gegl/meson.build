gegl_environment = environment(
  {
    'BABL_LUT': '0',
    'UNVEIL_STORED_XCF': meson.project_source_root() / 'tests/fixtures/live-filter-1.0.xcf',
  },
)
gegl_environment.set('GEGL_PATH', gegl_search_path)

test(
  'operation',
  executable('test-operation', 'operation.c', dependencies: [test_support, host_dep]),
  env: gegl_environment,
  depends: gegl_operation,
  suite: 'gegl',
  protocol: 'tap',
  timeout: 900,
)

live_options = in_gimp_options + {
  'depends': in_gimp_options['depends'] + gegl_operation,
  'env': gegl_environment,
  'suite': 'gegl',
}
test(
  'live-filter',
  in_gimp,
  args: [build_root, executable('test-live-filter', 'live-filter.c', dependencies: gimp_harness)],
  kwargs: live_options,
)
