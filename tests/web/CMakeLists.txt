# Debian's own Python, since that is the one that sees Debian's pytest and Selenium.
file(GLOB suites CONFIGURE_DEPENDS test_*.py)
foreach(suite IN LISTS suites)
  cmake_path(GET suite STEM name)
  string(REPLACE "test_" "web: " name ${name})
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider ${suite})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT PANELD_BIN=$<TARGET_FILE_DIR:paneld>)
endforeach()
add_dependencies(tests paneld panelctl)
