library_sources += files(
  'arena.c',
  'error.c',
  'memory.c',
  'net.c',
  'options.c',
)
