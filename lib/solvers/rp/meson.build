library_sources += files(
  'answer.c',
  'branch.c',
  'chains.c',
  'greedy.c',
  'knapsacks.c',
  'matching.c',
  'prices.c',
  'problem.c',
  'ptas.c',
  'refine.c',
  'rounding.c',
  'rp.c',
)
