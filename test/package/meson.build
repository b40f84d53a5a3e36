shared_mcopt = libmcopt.get_shared_lib()
static_mcopt = libmcopt.get_static_lib()

package_environment = python_environment + {
  'CC': ' '.join(cc.cmd_array()),
  'MCOPT': mcopt_command.full_path(),
  'MCOPT_BUILD': meson.project_build_root(),
  'MCOPT_LIBRARY': shared_mcopt.full_path(),
  'MCOPT_ARCHIVE': static_mcopt.full_path(),
}
package_tests = ['interface', 'layers', 'saved']

if find_program('dot', required: get_option('tests')).found()
  package_tests += 'samples'
endif

if cc.sizeof('void *') != 8
  warning('The ABI is on record for 64-bit systems only, so it is not tested here')
elif find_program('abidiff', required: get_option('tests')).found()
  package_tests += 'abi'
  run_target('record-abi', command: [python, files('abi.py'), '--record'], env: package_environment, depends: shared_mcopt)
endif

foreach name : package_tests
  test(
    'package-' + name,
    python,
    args: files(name + '.py'),
    env: package_environment,
    depends: [shared_mcopt, static_mcopt, mcopt_command],
    suite: 'package',
    protocol: 'tap',
    timeout: 300,
  )
endforeach

if add_languages('cpp', required: get_option('tests'), native: false)
  headers_from_cpp = executable('headers', 'headers.cpp', include_directories: public_headers, link_with: shared_mcopt)
  test('package-headers', headers_from_cpp, suite: 'package')
endif
