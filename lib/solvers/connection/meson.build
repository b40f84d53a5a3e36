library_sources += files(
  'connection.c',
  'cuts.c',
)
