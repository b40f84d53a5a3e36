library_sources += files(
  'cache.c',
  'construct.c',
  'cuts.c',
  'enumerate.c',
  'flow.c',
  'plan.c',
  'problem.c',
  'streams.c',
  'tree.c',
)
