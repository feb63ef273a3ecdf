gegl_environment = environment()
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
