library_sources += files(
  'disk.c',
  'draft.c',
  'flow.c',
  'frontier.c',
  'matching.c',
  'paths.c',
  'queue.c',
  'ruin.c',
  'sort.c',
)
