library_sources += files(
  'delay.c',
  'forest.c',
  'graded.c',
  'skipped.c',
  'steiner.c',
  'tree.c',
  'verify.c',
)
