test_clip = declare_dependency(
  link_with: static_library('test-clip', 'clip.c', dependencies: test_support),
  dependencies: test_support,
)
video_options = {'suite': 'video', 'protocol': 'tap', 'timeout': 900}

flicker = executable('flicker', 'flicker.c', dependencies: test_clip)
test(
  'temporal',
  executable('test-temporal', 'temporal.c', dependencies: test_clip),
  priority: 1, # The longest under the sanitizers.
  kwargs: video_options,
)

if not get_option('hosts')
  subdir_done()
endif

# A cross build can load the frei0r filter, but has no GIMP, ffmpeg or melt to run.
if not meson.is_cross_build()
  test(
    'frames',
    in_gimp,
    args: [build_root, executable('test-frames', 'frames.c', dependencies: [test_clip, gimp_harness])],
    suite: 'video',
    kwargs: in_gimp_options,
  )
endif

if not has_frei0r
  subdir_done()
endif

frei0r_options = video_options + {'env': {'FREI0R_PATH': frei0r_folder}, 'depends': frei0r_filter}
test(
  'frei0r',
  executable('test-frei0r', 'frei0r.c', dependencies: [test_clip, dependency('gmodule-2.0')]),
  kwargs: frei0r_options,
)
if meson.is_cross_build()
  subdir_done()
endif

test(
  'editors',
  executable('test-editors', 'editors.c', dependencies: test_clip),
  kwargs: frei0r_options,
)
test(
  'descriptions',
  executable(
    'test-descriptions',
    'descriptions.c',
    meson.project_source_root() / 'plugin/frei0r/parameters.c',
    dependencies: core,
  ),
  env: {'UNVEIL_SOURCE': meson.project_source_root()},
  kwargs: video_options,
)

examples_environment = environment({'FREI0R_PATH': frei0r_folder})
examples_environment.set('GEGL_PATH', gegl_search_path)
foreach page : ['live-filter', 'video']
  test(
    page + '-examples',
    find_program('examples'),
    args: [build_root, files('../../docs' / page + '.md')],
    env: examples_environment,
    depends: [gimp_plug_in, gegl_operation, frei0r_filter, flicker],
    kwargs: video_options,
  )
endforeach
