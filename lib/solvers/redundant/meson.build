library_sources += files(
  'colour.c',
  'enumerate.c',
  'program.c',
  'redundant.c',
  'reroute.c',
  'search.c',
)
