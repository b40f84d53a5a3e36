library_sources += files(
  'arcs.c',
  'next_hops.c',
  'paths.c',
  'spt.c',
)
