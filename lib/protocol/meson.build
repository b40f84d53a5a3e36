library_sources += files('node.c', 'rules.c', 'wire.c')
