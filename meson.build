project(
  'lcgrand',
  'c',
  meson_version: '>=1.3',
  default_options: ['buildtype=release', 'optimization=2', 'c_std=gnu11', 'warning_level=2'],
)
cc = meson.get_compiler('c')
python = import('python').find_installation()
list_sources = [python, files('tools/list_sources.py')]

subdir('src/lcgrand/_native')
if get_option('digests')
  executable('digests', 'tools/digests.c', dependencies: core)
  subdir('tests/simd')
else
  add_languages('cython', native: false)
  subdir('src/lcgrand')
endif
