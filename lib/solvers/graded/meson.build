library_sources += files(
  'construct.c',
  'graded.c',
  'layers.c',
  'moves.c',
)
