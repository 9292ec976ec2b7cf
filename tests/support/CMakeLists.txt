paneld_library(test_support doctest::doctest settings)
target_compile_definitions(test_support PRIVATE PANELD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set_source_files_properties(doctest_main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
