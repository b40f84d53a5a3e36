library_sources += files(
  'constrained.c',
  'delay.c',
  'grasp.c',
  'kompella.c',
  'layers.c',
  'moves.c',
  'problem.c',
  'repair.c',
  'router.c',
  'search.c',
  'variation.c', 'window.c',
)
