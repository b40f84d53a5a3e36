suites += 'protocol/machines'
