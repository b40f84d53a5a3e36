library_sources += files(
  'berman_coulston.c',
  'connection_cuts.c',
  'cuts.c',
  'forest.c',
  'links.c',
  'model.c',
  'primal_dual.c',
  'search.c',
  'subsets.c',
)
