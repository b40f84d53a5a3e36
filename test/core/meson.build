suites += [
  'core/error',
  'core/graph',
  'core/instance',
  'core/number',
  'core/solution',
]
