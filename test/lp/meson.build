suites += [
  'lp/driver',
]
