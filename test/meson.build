test_headers = [public_headers, private_headers, include_directories('.')]
test_dependencies = [check, library_dependencies]
subdir('support')

# Each folder adds its suites by name: 'core/error' is core/error.c.
suites = []
# What suites share; a folder may add to it.
test_libraries = [test_support, internal_library]

subdir('core')
subdir('algo')
subdir('lp')
subdir('steiner')
subdir('protocol')
subdir('solvers')
subdir('verify')
subdir('io')
subdir('generate')
subdir('fuzz')

foreach suite : suites
  name = suite.replace('/', '-')
  program = executable(
    name,
    suite + '.c',
    include_directories: test_headers,
    dependencies: test_dependencies,
    link_with: test_libraries,
  )
  test(name, program, suite: suite.split('/')[0], protocol: 'tap', timeout: 900)
endforeach

python = find_program('python3', required: get_option('tests'))
python_environment = {'PYTHONPATH': meson.current_source_dir() / 'support', 'PYTHONDONTWRITEBYTECODE': '1'}
if python.found()
  subdir('cli')
endif
if python.found() and get_option('default_library') == 'both' and get_option('b_sanitize') == 'none'
  subdir('package')
  subdir('python')
endif
