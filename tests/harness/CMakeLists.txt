paneld_library(harness test_support client)
add_dependencies(harness paneld panelctl)
