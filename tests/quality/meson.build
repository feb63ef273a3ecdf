test(
  'tools',
  executable('test-quality-tools', 'tools.c', dependencies: [test_support, quality]),
  env: {'SCORE_QUALITY': score_quality.full_path(), 'FIT_AUTO': fit_auto.full_path()},
  depends: [score_quality, fit_auto],
  suite: 'quality',
  protocol: 'tap',
  timeout: 900,
)
