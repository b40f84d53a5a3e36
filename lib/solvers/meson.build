library_sources += files(
  'catalog.c',
  'group.c',
  'steiner/steiner.c',
)
