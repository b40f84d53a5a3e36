library_sources += files(
  'draft.c',
  'flow.c',
  'frontier.c',
  'matching.c',
  'paths.c',
  'queue.c',
  'ruin.c',
  'sort.c',
)
