foreach name : ['solving', 'rendezvous', 'backbone', 'cache', 'grid', 'packing', 'protection', 'pictures', 'live', 'limits', 'manual', 'tools', 'terminal']
  test(
    'cli-' + name,
    python,
    args: files(name + '.py'),
    env: python_environment + {'MCOPT': mcopt_command.full_path()},
    depends: mcopt_command,
    suite: 'cli',
    protocol: 'tap',
    timeout: 600,
  )
endforeach
