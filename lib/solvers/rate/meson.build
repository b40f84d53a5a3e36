library_sources += files(
  'rate.c',
)
