binding_python = find_program('/usr/bin/python3', 'python3')
if run_command(binding_python, '-c', 'import networkx, pip', check: false).returncode() == 0
  foreach name : ['graphs', 'package', 'problems', 'safety']
    test(
      'python-' + name,
      binding_python,
      args: files(name + '.py'),
      env: python_environment + {
        'PYTHONPATH': python_environment['PYTHONPATH'] + ':' + meson.project_source_root() / 'examples/python',
        'MCOPT_LIBRARY': libmcopt.get_shared_lib().full_path(),
      },
      depends: libmcopt.get_shared_lib(),
      suite: 'python',
      protocol: 'tap',
      timeout: 120,
    )
  endforeach
endif
