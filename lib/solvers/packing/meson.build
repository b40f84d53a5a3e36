library_sources += files(
  'branch.c',
  'cuts.c',
  'model.c',
  'moves.c',
  'oracle.c',
  'packing.c',
  'plan.c',
  'prices.c',
  'report.c',
  'schedule.c',
)
