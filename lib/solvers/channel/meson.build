library_sources += files(
  'branch.c',
  'channel.c',
  'merge.c',
  'partition.c',
)
