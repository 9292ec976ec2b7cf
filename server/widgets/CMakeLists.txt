paneld_library(widgets sandbox_messages modules values paint)
add_dependencies(widgets widget-host)
