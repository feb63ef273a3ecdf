gimp = dependency('gimp-3.0', include_type: 'system')

# These need no running GIMP, so the command line can use them to check its arguments.
file_names = declare_dependency(
  link_with: static_library(
    'file-names',
    'files/inputs.c',
    'files/kinds.c',
    'files/names.c',
    'files/outputs.c',
    dependencies: [core, gimp],
  ),
  dependencies: [core, gimp],
)

gimp_plug_in = executable(
  'unveil',
  'arguments.c',
  'change.c',
  'checks.c',
  'dehaze.c',
  'drawable.c',
  'files/batch.c',
  'files/dialog.c',
  'files/export.c',
  'files/picture.c',
  'files/procedure.c',
  'files/truncation.c',
  'frames.c',
  'main.c',
  'procedures.c',
  dependencies: [file_names, host_dep, ui_dependency],
  win_subsystem: 'windows',
  install: true,
  install_dir: plugin_install_dir,
)

gimp_command = executable(
  'unveil-command',
  'files/command.c',
  c_args: '-DUNVEIL_LOCALE_FOLDER="@0@"'.format(meson.project_build_root() / 'po'),
  dependencies: file_names,
)
