library_sources += files(
  'draft.c',
  'flow.c',
  'frontier.c',
  'paths.c',
  'queue.c',
  'sort.c',
)
