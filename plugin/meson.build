# One thin shell per host.
subdir('frei0r')
subdir('gegl')
subdir('gimp')
