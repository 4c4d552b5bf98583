proto_sources = files(
  'address.c',
  'framer.c',
  'params.c',
  'reply.c',
  'util/buffer.c',
  'util/character.c',
  'util/clock.c',
  'util/color.c',
  'util/config_file.c',
  'util/config_line.c',
  'util/config_reader.c',
  'util/config_values.c',
  'util/error.c',
  'util/json.c',
  'util/parse.c',
  'util/small_file.c',
  'util/suggest.c',
  'util/systemd.c',
  'util/utf8.c',
)
proto_libraries = [cjson, utf8proc]
precompiled = meson.current_source_dir() / 'util/precompiled.h'

proto = declare_dependency(
  link_with: static_library(
    'proto',
    proto_sources,
    c_pch: precompiled,
    dependencies: proto_libraries,
  ),
  include_directories: '.',
  dependencies: proto_libraries,
)

install_data('requests.schema.json')
