library_sources += files(
  'branch.c',
  'channel.c',
  'heuristics.c',
)
