if clp.found()
  suites += 'lp/driver'
endif
