suites += [
  'generate/families',
]
