library_sources += files(
  'packing.c',
)
