proto = declare_dependency(
  link_with: static_library(
    'proto',
    'address.c',
    'buffer.c',
    'color.c',
    'error.c',
    'framer.c',
    'json.c',
    'params.c',
    'parse.c',
    'reply.c',
    'suggest.c',
    'utf8.c',
    dependencies: [cjson, utf8proc],
  ),
  include_directories: '.',
  dependencies: [cjson, utf8proc],
)

install_data('requests.schema.json')
