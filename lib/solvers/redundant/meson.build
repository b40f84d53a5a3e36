library_sources += files(
  'redundant.c',
)
