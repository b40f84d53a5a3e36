library_sources += files(
  'backbone.c',
  'center.c',
  'channel.c',
  'delay.c',
  'forest.c',
  'graded.c',
  'paths.c',
  'rp.c',
  'skipped.c',
  'steiner.c',
  'tree.c',
  'verify.c',
)
