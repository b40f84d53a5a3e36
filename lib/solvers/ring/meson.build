library_sources += files(
  'ring.c',
)
