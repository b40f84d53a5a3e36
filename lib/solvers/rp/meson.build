library_sources += files(
  'answer.c',
  'branch.c',
  'chains.c',
  'che_lloyd.c',
  'knapsacks.c',
  'matching.c',
  'prices.c',
  'problem.c',
  'ptas.c',
  'refine.c',
  'rounding.c',
  'rp.c',
)
