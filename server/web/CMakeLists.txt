paneld_library(web net)
set_source_files_properties(http.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
paneld_data(server/web/console console)
