library_sources += files(
  'catalog.c',
  'grades.c',
  'group.c',
  'inner.c',
  'two_way.c',
)

subdir('backbone')
subdir('cache')
subdir('center')
subdir('channel')
subdir('connection')
subdir('delay')
subdir('forest')
subdir('graded')
subdir('live')
subdir('priority')
subdir('rate')
subdir('rp')
subdir('steiner')
subdir('grid')
subdir('spt')
subdir('packing')
subdir('dimension')
subdir('protection')
subdir('ring')
subdir('redundant')
