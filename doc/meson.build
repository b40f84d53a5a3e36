doxyfile = configure_file(
  input: 'Doxyfile.in',
  output: 'Doxyfile',
  configuration: {
    'VERSION': meson.project_version(),
    'SOURCE': meson.project_source_root(),
    'OUTPUT': meson.current_build_dir(),
    'STRICT': get_option('werror') ? 'FAIL_ON_WARNINGS' : 'NO',
  },
)

# Doxygen finds its own inputs, so meson cannot tell when they have changed.
custom_target(
  'reference',
  output: 'html',
  command: [doxygen, doxyfile],
  build_always_stale: true,
  install: true,
  install_dir: get_option('datadir') / 'doc' / 'libmcopt',
)
