harness = static_library(
  'harness',
  'brute.c',
  'delay_row.c',
  'forest_row.c',
  'graded_row.c',
  'networks.c',
  'problems.c',
  'steiner_cover.c',
  'steiner_row.c',
  'trial.c',
  include_directories: test_headers,
  dependencies: test_dependencies,
)
test_libraries += harness

suites += [
  'solvers/answers',
  'solvers/delay_cases',
  'solvers/graded_cases',
  'solvers/interruptions',
  'solvers/steiner_reports',
]
