suites += [
  'verify/steiner',
]
