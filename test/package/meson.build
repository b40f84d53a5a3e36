shared_mcopt = libmcopt.get_shared_lib()

test(
  'package-interface',
  python,
  args: files('interface.py'),
  env: python_environment + {
    'CC': ' '.join(cc.cmd_array()),
    'MCOPT_BUILD': meson.project_build_root(),
    'MCOPT_LIBRARY': shared_mcopt.full_path(),
  },
  depends: [shared_mcopt, libmcopt.get_static_lib(), mcopt_command],
  suite: 'package',
  protocol: 'tap',
  timeout: 300,
)

if add_languages('cpp', required: get_option('tests'), native: false)
  headers_from_cpp = executable('headers', 'headers.cpp', include_directories: public_headers, link_with: shared_mcopt)
  test('package-headers', headers_from_cpp, suite: 'package')
endif
