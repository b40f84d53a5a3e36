suites += [
  'verify/pairs',
  'verify/steiner',
]
