library_sources += files(
  'steiner.c',
  'tree.c',
  'verify.c',
)
