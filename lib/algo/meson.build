library_sources += files(
  'blocks.c',
  'disjoint.c',
  'disk.c',
  'draft.c',
  'flow.c',
  'frontier.c',
  'layout.c',
  'matching.c',
  'paths.c',
  'queue.c',
  'ruin.c',
  'sort.c',
)
