library_sources += files(
  'priority.c',
)
