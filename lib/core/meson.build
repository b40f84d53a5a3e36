library_sources += files(
  'arena.c',
  'memory.c',
  'net.c',
  'options.c',
)
