# It takes minutes, so CTest does not know it. tools/soak-tests.sh runs it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(soak-tests ${sources})
target_link_libraries(soak-tests PRIVATE harness)
set_target_properties(soak-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
