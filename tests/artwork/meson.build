# The fade is compiled here too, since tools/ is left out of a build of the core alone.
test_mural = static_library(
  'test-mural',
  ['mural.c', '../../tools/artwork/fade.c'],
  dependencies: test_support,
)

foreach name : ['artwork', 'border']
  test(
    name,
    executable('test-' + name, name + '.c', link_with: test_mural, dependencies: test_support),
    suite: 'core',
    protocol: 'tap',
    timeout: 900,
  )
endforeach
