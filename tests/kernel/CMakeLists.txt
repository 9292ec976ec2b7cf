# These run only inside the virtual machine of tools/kernel-tests.sh, so CTest does not know them.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(kernel-tests ${sources})
target_link_libraries(kernel-tests PRIVATE harness test_rigs)
set_target_properties(kernel-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
