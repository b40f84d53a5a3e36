harness = static_library(
  'harness',
  'backbone_row.c',
  'brute.c',
  'cache_row.c',
  'center_row.c',
  'channel_row.c',
  'delay_row.c',
  'forest_row.c',
  'graded_row.c',
  'grid_row.c',
  'networks.c',
  'problems.c',
  'rp_row.c',
  'packing_row.c',
  'dimension_row.c',
  'ring_row.c',
  'redundant_row.c',
  'spt_row.c',
  'steiner_cover.c',
  'steiner_row.c',
  'trial.c',
  include_directories: test_headers,
  dependencies: test_dependencies,
)
test_libraries += harness

suites += [
  'solvers/backbone_cases',
  'solvers/answers',
  'solvers/cache_cases',
  'solvers/catalog',
  'solvers/delay_cases',
  'solvers/extremes',
  'solvers/graded_cases',
  'solvers/grid_cases',
  'solvers/interruptions',
  'solvers/live',
  'solvers/live_cases',
  'solvers/memory',
  'solvers/rendezvous_cases',
  'solvers/packing_cases',
  'solvers/dimension_cases',
  'solvers/ring_cases',
  'solvers/redundant_cases',
  'solvers/spt_cases',
  'solvers/steiner_reports',
]

# The sanitizers have a malloc of their own.
if get_option('b_sanitize') == 'none' and cc.has_function('__libc_malloc')
  suites += 'solvers/heap'
endif

races = executable(
  'races',
  'races.c',
  include_directories: test_headers,
  dependencies: test_dependencies,
  link_with: test_libraries,
)
valgrind = find_program('valgrind', required: false)
if valgrind.found() and get_option('b_sanitize') == 'none' and not get_option('b_coverage')
  test('solvers-races', files('helgrind'), args: races, suite: 'solvers', protocol: 'tap', timeout: 900)
endif
