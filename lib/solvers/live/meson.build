library_sources += files(
  'adopt.c', 'events.c',
  'improve.c',
  'ledger.c',
  'live.c',
  'routes.c',
  'snapshot.c',
  'view.c',
)
