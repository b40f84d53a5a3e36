test_libraries += static_library(
  'engine-cases',
  'cases.c',
  include_directories: test_headers,
  dependencies: test_dependencies,
)

suites += [
  'steiner/moves',
  'steiner/proofs',
  'steiner/reductions',
]
