core_tests = [
  'auto-quality',
  'brightness',
  'sliders',
  'presets',
  'edge-filters',
  'equations',
  'filters',
  'hard-pictures',
  'local-model',
  'memory',
  'network',
  'kd-tree',
  'properties',
  'published',
  'render',
  'settings',
  'shrink',
  'threads',
]

helpers = {'equations': 'slow-filters.c'}
link_arguments = []

# slow-filters.h passes whole grids by value, so give Windows the stack that Linux and macOS have.
if host_machine.system() == 'windows'
  link_arguments += '-Wl,--stack,8388608'
endif

if get_option('b_sanitize') == 'thread'
  core_tests = ['threads']
  helpers = {'threads': 'thread-sanitizer.c'}
  foreach name : [
    'g_atomic_rc_box_release_full',
    'g_cond_wait',
    'g_mutex_lock',
    'g_mutex_unlock',
    'g_thread_pool_free',
    'g_thread_pool_new',
    'g_thread_pool_push',
  ]
    link_arguments += '-Wl,--wrap=' + name
  endforeach
endif

foreach name : core_tests
  test(
    name,
    executable(
      'test-' + name,
      name + '.c',
      helpers.get(name, []),
      link_args: link_arguments,
      dependencies: test_support,
    ),
    # Run by hand without this, each test draws and prints a seed of its own.
    args: ['--seed=R02S00000000000000000000000000000001'],
    suite: 'core',
    env: {'G_TEST_SRCDIR': meson.current_source_dir()},
    protocol: 'tap',
    timeout: 900,
  )
endforeach
