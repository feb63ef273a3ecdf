# The same two files, once per CPU level. They are optimised in every build type, as the levels
# would otherwise not differ.
levels = {'plain': ['-fno-tree-vectorize'], 'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  core_arguments += '-DUNVEIL_HAS_X86_LEVELS'
  # GCC cannot align the stack on Windows, so it must not use moves that insist on it.
  unaligned = []
  if host_machine.system() == 'windows'
    unaligned = compiler.get_supported_arguments('-Wa,-muse-unaligned-vector-move')
  endif
  levels += {
    'avx2': ['-mavx2', '-mfma', unaligned],
    'avx512': [
      '-mavx512f',
      '-mavx512bw',
      '-mavx512dq',
      '-mavx512vl',
      '-mprefer-vector-width=512',
      unaligned,
    ],
  }
endif

kernel_libraries = []
foreach level, flags : levels
  foreach kernel, fusing : {'shrink-rows': 'off', 'render-row': level == 'plain' ? 'off' : 'fast'}
    kernel_libraries += static_library(
      kernel + '-' + level,
      kernel + '.c',
      c_args: [core_arguments, '-DUNVEIL_LEVEL=' + level, '-ffp-contract=' + fusing, flags],
      include_directories: project_root,
      dependencies: glib,
      override_options: ['optimization=3'],
      gnu_symbol_visibility: 'hidden',
      pic: true,
    )
  endforeach
endforeach
