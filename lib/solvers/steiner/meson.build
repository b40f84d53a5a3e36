library_sources += files(
  'steiner.c',
)
