# The C core. It knows nothing of Python, and tools/digests builds it on its own.

# The same bits on every CPU: no contraction into FMA, and no fast-math.
core_args = ['-ffp-contract=off', '-fno-math-errno', '-fno-strict-aliasing', '-Wno-unused-parameter']
vector_args = cc.get_supported_arguments('-Wno-psabi')
if cc.get_id() == 'clang'
  # Left to itself it moves the engines' scalar chains to the busy vector units, spills vectors to unaligned
  # places for want of a frame pointer, and undoes the order that simd/interleaved.h writes.
  vector_args += ['-fno-slp-vectorize', '-fno-omit-frame-pointer', '-Wno-pass-failed']
  keep_order = ['-mllvm', '-enable-misched=false']
  vector_args += cc.has_multi_arguments(keep_order) ? keep_order : []
endif
# GCC interleaves independent vectors only if it schedules before allocating registers. It must then also
# mind how many of them are live.
interleave = cc.get_id() == 'gcc' ? [
  '-fschedule-insns', '-fno-tree-ter', '-fno-tree-sink', '-fsched-pressure', '--param=sched-pressure-algorithm=2',
] : []

dispatch_args = []
# name: [public name, header in simd/, lanes, flags, the back end that it leaves a few values to]
backends = {'scalar': ['scalar', 'scalar', 1, [], 'scalar']}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mfma', '-mbmi2']
  avx512 = avx2 + interleave + ['-mavx512f', '-mavx512dq']
  backends += {
    'scalar_fma': ['scalar', 'scalar', 1, avx2, 'scalar_fma'],
    'avx2': ['avx2', 'avx2', 4, avx2 + interleave, 'scalar_fma'],
  }
  if get_option('avx512')
    dispatch_args += '-DLCG_WITH_AVX512'
    backends += {
      'avx512': ['avx512', 'avx512', 8, avx512, 'scalar_fma'],
      'avx512_ifma': ['avx512', 'avx512', 8, avx512 + ['-mavx512ifma', '-DLCG_IFMA'], 'scalar_fma'],
    }
  endif
elif host_machine.cpu_family() == 'aarch64'
  backends += {'neon': ['neon', 'neon', 2, interleave, 'scalar']}
endif
if get_option('stand_in')
  # Eight lanes and IFMA's limbs in plain C, so that any CPU can test them. Optimising it takes minutes.
  backends += {'stand_in': ['scalar', 'scalar', 8, ['-DLCG_IFMA', '-O0'], 'scalar']}
  dispatch_args += '-DLCG_WITH_STAND_IN'
endif

here = meson.current_source_dir()
kernel_sources = files(run_command(list_sources, here, 'kernels/*/*.c', check: true).stdout().split())
kernel_list = custom_target(
  input: kernel_sources,
  output: 'kernel_list.h',
  command: [python, meson.project_source_root() / 'tools/list_kernels.py', '@INPUT@'],
  capture: true,
)
vector_sources = [files('backend.c', 'engine/fill.c', 'engine/twister.c', 'streams/lanes.c'), kernel_sources, kernel_list]

backend_libraries = []
backend_args = {}
foreach name, backend : backends
  args = core_args + vector_args + backend[3] + [
    '-DLCG_BACKEND=' + name,
    '-DLCG_PUBLIC_NAME=' + backend[0],
    '-DLCG_VOCABULARY="@0@.h"'.format(backend[1]),
    '-DLCG_FOR_FEW=' + backend[4],
    '-DLANES=@0@'.format(backend[2]),
  ]
  backend_args += {name: args}
  backend_libraries += static_library(name, vector_sources, c_args: args, gnu_symbol_visibility: 'hidden')
endforeach

native_headers = declare_dependency(include_directories: '.', compile_args: core_args)

core_sources = run_command(list_sources, here, 'draw/*.c', 'source/*.c', check: true).stdout().split()
core = declare_dependency(
  link_with: static_library(
    'core',
    ['core.c', 'dispatch.c', 'engine/callbacks.c', 'engine/lcg.c', 'streams/batch.c', 'streams/single.c', core_sources],
    c_args: core_args + dispatch_args,
    link_with: backend_libraries,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: [native_headers, dependency('threads'), cc.find_library('m', required: false)],
)
