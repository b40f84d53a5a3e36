library_sources += files(
  'connection.c',
)
