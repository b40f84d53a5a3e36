library_sources += files(
  'delay.c',
  'skipped.c',
  'steiner.c',
  'tree.c',
  'verify.c',
)
