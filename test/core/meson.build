suites += [
  'core/error',
  'core/solution',
]
