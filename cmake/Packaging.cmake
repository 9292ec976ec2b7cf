# What an installation has besides the programs and their data. tools/package.sh makes the .deb from it.

install(FILES proto/paneld.proto DESTINATION share/paneld/proto)
install(FILES config/udev/60-paneld.rules DESTINATION lib/udev/rules.d)
foreach(program paneld panelctl)
  install(FILES config/completion/paneld.bash DESTINATION share/bash-completion/completions RENAME ${program})
endforeach()

install(FILES README.md DESTINATION share/doc/paneld)
install(DIRECTORY docs DESTINATION share/doc/paneld PATTERN man EXCLUDE)
install(DIRECTORY config/examples DESTINATION share/doc/paneld)
# The manual's links name files by their place in the checkout.
set(links ${PROJECT_BINARY_DIR}/manual-links)
file(MAKE_DIRECTORY ${links}/config)
file(CREATE_LINK ../examples ${links}/config/examples SYMBOLIC)
file(CREATE_LINK ../../../paneld/modules ${links}/config/modules SYMBOLIC)
file(CREATE_LINK ../../paneld/proto ${links}/proto SYMBOLIC)
install(DIRECTORY ${links}/ DESTINATION share/doc/paneld)
install(SCRIPT cmake/InstallService.cmake)

# The manual pages come from --help, so they need programs that can run here.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  file(GLOB page_sources docs/man/*)
  set(pages man8/paneld.8.gz man1/panelctl.1.gz man5/paneld.toml.5.gz)
  list(TRANSFORM pages PREPEND ${PROJECT_BINARY_DIR}/share/man/)
  add_custom_command(
    OUTPUT ${pages}
    COMMAND ${PROJECT_SOURCE_DIR}/tools/manual-pages.sh ${PROJECT_BINARY_DIR} ${CMAKE_CROSSCOMPILING_EMULATOR}
    DEPENDS paneld panelctl tools/manual-pages.sh docs/configuration.md ${page_sources}
    COMMENT "Writing the manual pages"
    VERBATIM)
  add_custom_target(manual-pages ALL DEPENDS ${pages})
  install(DIRECTORY ${PROJECT_BINARY_DIR}/share/man DESTINATION share)
endif()
