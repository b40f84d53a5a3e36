test_support = static_library(
  'support',
  'allocator.c',
  'network.c',
  'test.c',
  include_directories: test_headers,
  dependencies: test_dependencies,
)
