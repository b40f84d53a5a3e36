clp = dependency('clp', required: get_option('lp'), include_type: 'system')

library_sources += files(
  'driver.c',
  'proximal.c',
  'relaxation.c',
  'rows.c',
  clp.found() ? 'clp.c' : 'absent.c',
)
library_dependencies += clp
