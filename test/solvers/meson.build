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
  'networks.c',
  'problems.c',
  'rp_row.c',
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
  'solvers/delay_cases',
  'solvers/graded_cases',
  'solvers/interruptions',
  'solvers/rendezvous_cases',
  'solvers/steiner_reports',
]
