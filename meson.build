project(
  'lcdd',
  'c',
  version: '0.3.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: [
    'c_std=c11',
    'warning_level=3',
    'werror=true',
    'buildtype=debugoptimized',
    # Precompiled headers hide a missing #include, so only builds for installing have them.
    'b_pch=false',
  ],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DLCDD_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wconversion',
    '-Wformat=2',
    '-Wimplicit-fallthrough',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    '-Wno-sign-conversion',
    # Enums serve as numbers.
    '-Wno-enum-enum-conversion',
    '-Wno-enum-float-conversion',
    # Callbacks have the parameters of their kind, and tables leave out what is zero.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    # Messages are meant to be cut to their buffer.
    '-Wno-format-truncation',
    # libev's macros cast between its watchers.
    '-fno-strict-aliasing',
  ),
  language: 'c',
)

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

gpiod = dependency('libgpiod', version: '>= 2.0', required: get_option('gpio'))
if not gpiod.found()
  warning(
    'Building without GPIO lines, as libgpiod 2 is',
    get_option('gpio').disabled() ? 'disabled.' : 'missing.',
    'Panels on I2C work; panels and lights on GPIO lines do not.',
  )
endif
cjson = dependency('libcjson', include_type: 'system')
libsystemd = dependency('libsystemd')
utf8proc = dependency('libutf8proc')
threads = dependency('threads')
libev = cc.find_library('ev', has_headers: 'ev.h')
libm = cc.find_library('m')

subdir('proto')
subdir('daemon')
subdir('client')
subdir('conf')
subdir('systemd')
subdir('docs')
subdir('tests')
