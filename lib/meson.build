private_headers = include_directories('.')
library_dependencies = [cc.find_library('m', required: false), dependency('threads')]
library_sources = []

subdir('core')
subdir('algo')
subdir('lp')
subdir('steiner')
subdir('protocol')
subdir('solvers')
subdir('verify')
subdir('io')
subdir('generate')

version_script = '-Wl,--version-script=' + meson.current_source_dir() / 'mcopt.map'

libmcopt = library(
  'mcopt',
  library_sources,
  c_args: '-DMCI_VERSION="@0@"'.format(meson.project_version()),
  include_directories: [public_headers, private_headers],
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'hidden',
  link_args: cc.get_linker_id() in ['ld64', 'link'] ? [] : version_script,
  link_depends: 'mcopt.map',
  version: '1.0.0', # of the ABI; its first number is the soname's
  install: true,
)

# The same objects, where hidden visibility does not keep the tests from the mci_ functions.
internal_library = static_library(
  'mcopt-internal',
  objects: libmcopt.extract_all_objects(recursive: true),
  build_by_default: false,
)

mcopt_dependency = declare_dependency(include_directories: public_headers, link_with: libmcopt)
meson.override_dependency('mcopt', mcopt_dependency)
import('pkgconfig').generate(libmcopt, description: 'Multicast planning with proven bounds')
