suites += [
  'algo/kernels',
]
