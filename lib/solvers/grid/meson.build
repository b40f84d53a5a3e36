library_sources += files(
  'bound.c',
  'drawing.c',
  'grid.c',
  'hanan.c',
  'merge.c',
  'pieces.c',
  'rounding.c',
  'spread.c',
  'untangle.c',
)
