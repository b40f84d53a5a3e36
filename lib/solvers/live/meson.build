library_sources += files(
  'events.c',
  'improve.c',
  'ledger.c',
  'live.c',
  'routes.c',
  'snapshot.c',
  'view.c',
)
