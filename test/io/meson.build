suites += [
  'io/attributes',
  'io/gml',
  'io/guesses',
  'io/input',
  'io/native',
  'io/result',
  'io/samples',
  'io/spellings',
  'io/stp',
  'io/topologies',
  'io/writers',
]

# A locale with a decimal comma. localedef warns of the categories that it lacks, and writes it all the same.
localedef = find_program('localedef', required: false)
comma_locale = meson.current_build_dir() / 'comma'
if localedef.found()
  run_command(localedef, '--force', '-i', files('comma.locale'), comma_locale, check: false)
endif
has_comma = import('fs').exists(comma_locale / 'LC_NUMERIC')

test_libraries += static_library(
  'texts',
  'texts.c',
  c_args: has_comma ? '-DCOMMA_LOCALES="@0@"'.format(meson.current_build_dir()) : [],
  include_directories: test_headers,
  dependencies: test_dependencies,
)
