# Installs the unit and the configuration. It runs at install time, because `cmake --install --prefix` decides their paths.

cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH source)
get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}/" ABSOLUTE)
set(program "${prefix}/bin/paneld")
set(settings "${prefix}/etc/paneld")
if(prefix MATCHES "^/(usr)?$")
  set(settings /etc/paneld)
endif()
set(configuration "${settings}/paneld.toml")

set(unit "${prefix}/lib/systemd/system/paneld.service")
message(STATUS "Installing: $ENV{DESTDIR}${unit}")
configure_file("${source}/config/systemd/paneld.service.in" "$ENV{DESTDIR}${unit}" @ONLY NO_SOURCE_PERMISSIONS)
list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${unit}")

if(EXISTS "$ENV{DESTDIR}${configuration}")
  message(STATUS "Keeping: $ENV{DESTDIR}${configuration}")
else()
  # It may come to hold secrets.
  file(INSTALL "${source}/config/paneld.toml" DESTINATION "${settings}" PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ)
  # A user's own installation cannot write to /var/lib.
  set(home "$ENV{HOME}/")
  cmake_path(IS_PREFIX home "${prefix}" NORMALIZE is_personal)
  if(is_personal AND NOT home MATCHES "^/+$")
    file(READ "${source}/config/paneld.toml" text)
    string(REPLACE "/var/lib/paneld" "../../state/paneld" text "${text}")
    file(WRITE "$ENV{DESTDIR}${configuration}" "${text}")
  endif()
endif()
