library_sources += files(
  'spt.c',
)
