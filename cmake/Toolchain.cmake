set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2")
set(CMAKE_CXX_FLAGS_DEBUG "-O0 -g1 -D_GLIBCXX_ASSERTIONS")

# Library headers take most of the compile time, so a folder is compiled as one unit.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
endif()

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -Wno-psabi -fstack-protector-strong)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 raises these inside std::string and std::optional, for correct code.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
add_compile_definitions(_FILE_OFFSET_BITS=64)
add_link_options(LINKER:--as-needed,-z,relro,-z,now)

set(PANELD_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize")
if(PANELD_SANITIZE)
  add_compile_options(-fsanitize=${PANELD_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  # This check needs a pipe, which the confined widget host cannot make; it would call every object invalid there.
  add_compile_options(-fno-sanitize=vptr)
  add_link_options(-fsanitize=${PANELD_SANITIZE})
  add_compile_definitions(PANELD_SANITIZED)
endif()
