library_sources += files(
  'enumerate.c',
  'insert.c',
  'obstacles.c',
  'program.c',
  'ring.c',
  'rotate.c',
  'search.c',
  'tour.c',
)
