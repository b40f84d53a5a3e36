suites += [
  'core/cancel',
  'core/error',
  'core/graph',
  'core/hosts',
  'core/instance',
  'core/number',
  'core/solution',
]
