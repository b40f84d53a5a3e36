library_sources += files(
  'backbone.c',
  'bounds.c',
  'branch.c',
  'cut_nodes.c',
  'distributed.c',
  'grow.c',
  'prune.c',
  'separators.c',
  'swap.c',
)
