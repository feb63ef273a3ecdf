test_support = declare_dependency(
  link_with: static_library('test-support', 'support/scene.c', dependencies: core),
  dependencies: core,
)

subdir('core')
subdir('video')
