library_sources += files(
  'center.c',
  'methods.c',
  'trade_off.c',
)
