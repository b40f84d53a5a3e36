library_sources += files(
  'branch.c',
  'chains.c',
  'greedy.c',
  'knapsacks.c',
  'prices.c',
  'problem.c',
  'ptas.c',
  'refine.c',
  'rounding.c',
  'rp.c',
)
