# Every build knows this source, so that the linter sees it. Only that of tools/fuzz-tests.sh can link it.
add_library(fuzz_hooks OBJECT hooks.cpp)
target_link_libraries(fuzz_hooks PUBLIC fuzz_targets)

if(PANELD_SANITIZE MATCHES fuzzer)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzz_hooks -fsanitize=fuzzer)
  set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endif()
