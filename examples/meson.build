subdir('cli')

problems = [
  'steiner',
  'delay',
  'rate',
  'priority',
  'forest',
  'connection',
  'center',
  'channel',
  'rp',
  'cache',
  'backbone',
  'grid',
  'spt',
  'packing',
  'dimension',
  'ring',
  'redundant',
]
foreach name : problems + ['live', 'protocol']
  test('example-' + name, executable(name, name + '.c', dependencies: mcopt_dependency), suite: 'examples')
endforeach

controller = executable('controller', 'controller.c', dependencies: mcopt_dependency)
test('example-controller', controller, args: files('data/europe.json'), suite: 'examples')
