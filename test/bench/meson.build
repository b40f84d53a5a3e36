bench_support = static_library(
  'bench',
  'bench.c',
  'lemon_peer.cpp',
  include_directories: private_headers,
  dependencies: [mcopt_dependency, lemon],
  override_options: 'cpp_std=c++14',
)

# Each also runs as a test, with arguments that make it quick, since it verifies what it measures.
benchmarks = {
  'cache': ['500'],
  'delay': ['100', '0.02'],
  'graded': ['200'],
  'latency': ['2000', '0.02'],
  'backbone': ['2000', '1'],
  'large': ['2000'],
  'live': ['1000', '30', '500'],
  'read': ['2000'],
  'repeat': [],
  'rp': ['500', '3'],
  'threads': ['0.05'],
  'grid': ['200', '2'],
  'spt': ['200', '2'],
  'redundant': ['200', '2'],
  'ring': ['200', '2'],
  'dimension': ['200', '5'],
  'packing': ['2', '0.1'],
  'path': ['2000', '64'],
  'scaling': ['200'],
}

foreach name, quick_arguments : benchmarks
  program = executable(
    name,
    name + '.c',
    include_directories: private_headers,
    dependencies: [mcopt_dependency, library_dependencies],
    link_with: bench_support,
  )
  test('bench-' + name, program, args: quick_arguments, suite: 'bench', timeout: 300)
endforeach
