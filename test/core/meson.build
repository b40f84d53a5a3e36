suites += [
  'core/error',
]
