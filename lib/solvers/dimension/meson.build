library_sources += files(
  'dimension.c',
)
