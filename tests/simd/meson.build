# A program for each back end, and for each width to which Clang interleaves its vectors.
# tools/check_backends.py runs those that the CPU can.
foreach name, args : backend_args
  widths = {name: []}
  if cc.get_id() == 'clang' and backends[name][2] in [2, 4]
    widths += {name + '-x2': ['-DINTERLEAVED=2'], name + '-x4': ['-DINTERLEAVED=4']}
  endif
  foreach program, width : widths
    executable(
      'simd-' + program,
      'operations.c',
      c_args: args + width,
      dependencies: [native_headers, cc.find_library('m', required: false)],
    )
  endforeach
endforeach
