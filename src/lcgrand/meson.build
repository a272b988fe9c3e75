fs = import('fs')
py = import('python').find_installation(pure: false)

numpy_headers = run_command(py, '-c', 'import numpy; print(numpy.get_include())', check: true).stdout().strip()
extension = declare_dependency(
  # Meson refuses an include directory inside the source tree, which is where a virtual environment may be.
  compile_args: [
    '-isystem', numpy_headers, '-DNPY_NO_DEPRECATED_API=NPY_1_22_API_VERSION', '-Wno-sign-compare',
    '-ffp-contract=off',  # the same bits on every CPU
  ],
  dependencies: native_headers,
)
cython_args = ['-X', 'language_level=3,boundscheck=False,cdivision=False,initializedcheck=False,auto_pickle=False,freethreading_compatible=True']

# Cython's output is not lcgrand's to keep free of warnings.
extension_options = ['werror=false'] + (get_option('optimize_cython') ? [] : ['optimization=0'])

here = meson.current_source_dir()

# The C core is linked into `_common.core`, and the other modules call it through that one.
foreach source : run_command(list_sources, here, '**/*.pyx', check: true).stdout().split()
  py.extension_module(
    fs.stem(source),
    source,
    cython_args: cython_args,
    dependencies: source == '_common/core.pyx' ? [extension, core] : [extension],
    override_options: extension_options,
    install: true,
    subdir: 'lcgrand' / fs.parent(source),
  )
endforeach

sources = run_command(list_sources, here, '**/*.py', '**/*.pyi', 'py.typed', check: true).stdout().split()
sources += ['__init__.pxd', '_native/include/lcgrand.h']  # for other packages' extensions
py.install_sources(sources, subdir: 'lcgrand', preserve_path: true)
