library_sources += files(
  'cuts.c',
  'protection.c',
)
