core_tests = [
]

foreach name : core_tests
  test(
    name,
    executable('test-' + name, name + '.c', dependencies: test_support),
    suite: 'core',
    protocol: 'tap',
    timeout: 900,
  )
endforeach
