# Programs that tests/bench/run drives. They measure; they are no part of the tests' pass or fail.
executable(
  'bench-core',
  'core.c',
  dependencies: [test_support, picture_file, dependency('gmodule-2.0')],
)
executable('bench-sampling', 'sampling.c', dependencies: [test_support, picture_file])
executable('bench-live-filter', 'live-filter.c', dependencies: gimp_harness)
executable('bench-copy', 'copy-plug-in.c', dependencies: gimp)
executable('bench-procedure', 'procedure.c', dependencies: gimp_harness)
