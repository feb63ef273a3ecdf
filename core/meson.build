# Without traps and errno, selections and square roots vectorise. Without contraction, every
# instruction set rounds alike.
core_arguments = ['-fno-trapping-math', '-fno-math-errno', '-ffp-contract=off']

# The kernels, once per CPU level. They are optimised in every build type, as the levels
# would otherwise not differ.
levels = {'plain': ['-fno-tree-vectorize'], 'baseline': []}
if host_machine.cpu_family() == 'x86_64'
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
  kernels = {
    'shrink/shrink-rows': 'off',
    'render/correct-row': level == 'plain' ? 'off' : 'fast',
    'render/local-row': level == 'plain' ? 'off' : 'fast',
    'render/render-row': level == 'plain' ? 'off' : 'fast',
  }
  if level.startswith('avx')
    kernels += {'render/local-fixed': 'off'}
  endif
  foreach kernel, fusing : kernels
    kernel_libraries += static_library(
      kernel.underscorify() + '-' + level,
      kernel + '.c',
      c_args: [core_arguments, '-DUNVEIL_KERNEL_LEVEL=' + level, '-ffp-contract=' + fusing, flags],
      include_directories: project_root,
      dependencies: glib,
      override_options: ['optimization=3'],
      gnu_symbol_visibility: 'hidden',
      pic: true,
    )
  endforeach
endforeach

core_sources = files('unveil.c')
subdir('base')
subdir('settings')
subdir('filters')
subdir('shrink')
subdir('method')
subdir('method/auto')
subdir('method/artwork')
subdir('method/published')
subdir('method/sampling')
subdir('finish')
subdir('render')
subdir('video')
subdir('series')

# The sanitizers' build is light elsewhere, but its tests spend their time in these filters.
when_sanitized = get_option('b_sanitize') == 'none' ? [] : ['-O2']

core_library = static_library(
  'unveil-core',
  core_sources,
  c_args: [core_arguments, when_sanitized],
  include_directories: project_root,
  dependencies: [glib, libm],
  link_whole: kernel_libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core = declare_dependency(
  link_with: core_library,
  include_directories: project_root,
  dependencies: [glib, libm],
)
