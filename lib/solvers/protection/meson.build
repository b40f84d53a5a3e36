library_sources += files(
  'protection.c',
)
