monitor_sources = files()
client_sources += monitor_sources
