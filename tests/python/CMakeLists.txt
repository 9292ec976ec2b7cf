# Debian's own Python is the one that sees Debian's python3-* packages.
# It is not searched for: ./dev installs it only after the first configuration.
set(PANELD_PYTHON /usr/bin/python3 CACHE FILEPATH "The Python that runs the tests")

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  cmake_path(GET file STEM name)
  string(REPLACE "test_" "python: " name ${name})
  add_test(NAME ${name} COMMAND ${PANELD_PYTHON} -B -m pytest ${file} --paneld=$<TARGET_FILE:paneld>)
  set_tests_properties(${name} PROPERTIES TIMEOUT 300 ENVIRONMENT PYTEST_DISABLE_PLUGIN_AUTOLOAD=1)
endforeach()
add_dependencies(tests paneld)
