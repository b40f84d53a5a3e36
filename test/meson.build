# The library's own objects, where hidden visibility does not keep the suites from its mci_ functions.
internal_library = static_library('mcopt-internal', objects: libmcopt.extract_all_objects(recursive: true))

test_headers = [public_headers, private_headers, include_directories('.')]
test_dependencies = [check, library_dependencies]
subdir('support')

# Each folder adds its suites by name: 'core/error' is core/error.c.
suites = []
# The further sources of a suite that has several.
suite_sources = {}

subdir('core')
subdir('algo')
subdir('steiner')
subdir('solvers')
subdir('verify')
subdir('io')
subdir('generate')

foreach suite : suites
  name = suite.replace('/', '-')
  program = executable(
    name,
    suite + '.c',
    suite_sources.get(suite, []),
    include_directories: test_headers,
    dependencies: test_dependencies,
    link_with: [test_support, internal_library],
  )
  test(name, program, suite: suite.split('/')[0], protocol: 'tap', timeout: 900)
endforeach
