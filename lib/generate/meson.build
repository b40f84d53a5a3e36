library_sources += files(
  'draft.c',
  'generator.c',
  'mesh.c',
  'plane.c',
  'random.c',
  'unit_disk.c',
  'waxman.c',
)
