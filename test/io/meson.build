suites += [
  'io/attributes',
  'io/gml',
  'io/input',
  'io/native',
  'io/result',
  'io/stp',
  'io/topologies',
  'io/writers',
]
test_libraries += static_library('texts', 'texts.c', include_directories: test_headers, dependencies: test_dependencies)

# A locale with a decimal comma. localedef warns of the categories that it lacks, and writes it all the same.
localedef = find_program('localedef', required: false)
if localedef.found()
  run_command(localedef, '--force', '-i', files('comma.locale'), meson.current_build_dir() / 'comma', check: false)
endif
