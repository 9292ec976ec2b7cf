# The scripts here belong to tools/install-tests.sh.
paneld_tests(install harness)
target_compile_definitions(install-tests PRIVATE PANELD_CMAKE="${CMAKE_COMMAND}" PANELD_BINARY_DIR="${PROJECT_BINARY_DIR}")
if(TARGET manual-pages)
  add_dependencies(install-tests manual-pages)
endif()
