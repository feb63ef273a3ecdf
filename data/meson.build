metainfo = files('org.gimp.GIMP.Plugin.Unveil.metainfo.xml')
install_data(metainfo, install_dir: get_option('datadir') / 'metainfo')
