find_package(doctest REQUIRED)
include(doctest)

# Tests spend their time in the product's code, so theirs is built for a quick compile.
add_compile_options(-O0 -U_FORTIFY_SOURCE)
add_compile_definitions(DOCTEST_CONFIG_SUPER_FAST_ASSERTS PANELD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 8)
add_custom_target(tests)

# Debian's own Python is the one that sees Debian's python3-* packages.
# It is not searched for: ./dev installs it only after the first configuration.
set(PANELD_PYTHON /usr/bin/python3 CACHE FILEPATH "The Python that runs the tests")

# A test program of this folder's sources, each of whose cases is a CTest test. It links the other arguments.
function(paneld_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}-tests ${sources})
  target_link_libraries(${name}-tests PRIVATE test_support ${ARGN})
  set_target_properties(${name}-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  doctest_discover_tests(${name}-tests TEST_PREFIX "${name}." PROPERTIES TIMEOUT 300 SKIP_REGULAR_EXPRESSION "skipped,")
  add_dependencies(tests ${name}-tests)
endfunction()

paneld_folders()
