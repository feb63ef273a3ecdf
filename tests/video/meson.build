test_clip = declare_dependency(
  link_with: static_library('test-clip', 'clip.c', dependencies: test_support),
  dependencies: test_support,
)
video_options = {'suite': 'video', 'protocol': 'tap', 'timeout': 900}

executable('flicker', 'flicker.c', dependencies: test_clip)
test(
  'temporal',
  executable('test-temporal', 'temporal.c', dependencies: test_clip),
  kwargs: video_options,
)

if not get_option('hosts') or not has_frei0r
  subdir_done()
endif

frei0r_options = video_options + {'env': {'FREI0R_PATH': frei0r_folder}, 'depends': frei0r_filter}
test(
  'frei0r',
  executable('test-frei0r', 'frei0r.c', dependencies: [test_clip, dependency('gmodule-2.0')]),
  kwargs: frei0r_options,
)
test(
  'editors',
  executable('test-editors', 'editors.c', dependencies: test_clip),
  kwargs: frei0r_options,
)
