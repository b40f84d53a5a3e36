project(
  'libmcopt',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3', 'default_library=both'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_POSIX_C_SOURCE=200809L',
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wvla',
    '-Wformat=2',
    '-ffp-contract=off', # the same seed gives the same answer on every processor
    '-fno-math-errno',
  ),
  language: 'c',
)

public_headers = include_directories('include')
install_subdir('include/mcopt', install_dir: get_option('includedir'))

subdir('lib')

# A parent project gets the library alone, unless it asks for more. The tests run the command and the examples.
check = dependency('check', required: get_option('tests').disable_auto_if(meson.is_subproject()))
if get_option('examples').disable_auto_if(meson.is_subproject()).allowed() or check.found()
  subdir('examples')
endif
if get_option('tests').enabled()
  # With -Dtests=auto, the checks that need these are left out where they are missing.
  find_program('localedef')
  find_program('valgrind')
  run_command(find_program('/usr/bin/python3', 'python3'), '-c', 'import networkx, pip', check: true)
endif
if check.found()
  subdir('test')
endif

lemon = dependency('lemon', required: get_option('benchmarks'), include_type: 'system')
if lemon.found() and add_languages('cpp', required: get_option('benchmarks'), native: false)
  subdir('test/bench')
endif

doxygen = find_program('doxygen', required: get_option('docs'))
if doxygen.found()
  subdir('doc')
endif
