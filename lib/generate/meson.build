library_sources += files(
  'generator.c',
  'mesh.c',
  'overlays.c',
  'plane.c',
  'points.c',
  'random.c',
  'rendezvous.c',
  'resilient.c',
  'sketch.c',
  'traffic.c',
  'unit_disk.c',
  'waxman.c',
)
