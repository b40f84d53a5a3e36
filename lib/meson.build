private_headers = include_directories('.')
library_dependencies = [cc.find_library('m', required: false), dependency('threads')]
library_sources = []

subdir('core')
subdir('algo')
subdir('steiner')
subdir('solvers')
subdir('verify')
subdir('io')
subdir('generate')

libmcopt = library(
  'mcopt',
  library_sources,
  c_args: '-DMCI_VERSION="@0@"'.format(meson.project_version()),
  include_directories: [public_headers, private_headers],
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'hidden',
  version: '0.1.0',
  install: true,
)
