subdir('cli')

foreach name : ['steiner', 'delay']
  test('example-' + name, executable(name, name + '.c', dependencies: mcopt_dependency), suite: 'examples')
endforeach
