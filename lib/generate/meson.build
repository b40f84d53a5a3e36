library_sources += files(
  'generator.c',
  'mesh.c',
  'plane.c',
  'random.c',
  'rendezvous.c',
  'sketch.c',
  'unit_disk.c',
  'waxman.c',
)
