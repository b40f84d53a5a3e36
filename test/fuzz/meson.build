suites += 'fuzz/quick'
fuzz_sources = files('messages.c', 'readers.c', 'targets.c')
test_libraries += static_library(
  'targets',
  [fuzz_sources, 'seeds.c'],
  c_args: '-DFUZZ_FOLDER="@0@"'.format(meson.current_source_dir()),
  include_directories: test_headers,
  dependencies: test_dependencies,
)

# The program that test/fuzz/run builds. It solves nothing, so it leaves the solvers out.
if cc.get_id() == 'clang' and get_option('b_sanitize') != 'none'
  fuzzed_sources = []
  foreach source : library_sources
    if '@0@'.format(source).split('/')[1] in ['core', 'algo', 'protocol', 'verify', 'io']
      fuzzed_sources += source
    endif
  endforeach
  executable(
    'fuzzer',
    ['fuzzer.c', '../support/allocator.c', fuzz_sources, fuzzed_sources],
    c_args: ['-fsanitize=fuzzer,float-cast-overflow', '-fno-sanitize-recover=all', '-DMCI_VERSION="fuzzed"'],
    link_args: '-fsanitize=fuzzer',
    include_directories: test_headers,
    dependencies: test_dependencies,
    build_by_default: false,
  )
endif
