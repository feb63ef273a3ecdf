# What the GIMP plug-in, its dialog and the GEGL operation share: it needs GEGL, but not libgimp.
gegl = dependency('gegl-0.4', version: '>= 0.4.50', include_type: 'system')
