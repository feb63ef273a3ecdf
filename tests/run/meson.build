test('install', find_program('install.sh'), protocol: 'tap', suite: 'run', timeout: 900)

foreach name, arguments : {
  'appstream': [metainfo, meson.project_version()],
  'arguments': [],
  'environment': [],
  'test-report': [],
}
  test(name, find_program(name + '.sh'), args: arguments, protocol: 'tap', suite: 'run', timeout: 120)
endforeach
