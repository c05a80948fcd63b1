# The target `tarball`: a static program with the manual and the examples, for machines where
# nothing can be installed. It links the objects of the usual program once more.

set(support_archive ${PROJECT_BINARY_DIR}/libstatic_support.a)
add_custom_command(OUTPUT ${support_archive}
  COMMAND ${CMAKE_CURRENT_LIST_DIR}/static-libraries ${support_archive}
  DEPENDS ${CMAKE_CURRENT_LIST_DIR}/static-libraries
  COMMENT "Building static SystemC, Highway, fmt and toml++" VERBATIM)

set(tarball_name scanfeed-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(staged ${PROJECT_BINARY_DIR}/tarball/${tarball_name})
set(own_archives "")
foreach(layer scenarios flow tester rtl model circuit compressor)
  list(APPEND own_archives $<TARGET_FILE:scanfeed_${layer}>)
endforeach()

# These libraries become a part of the program, so their licences go with it.
set(copy_licences "")
foreach(package libsystemc-dev libhwy-dev libfmt-dev libtomlplusplus-dev nlohmann-json3-dev
                tao-pegtl-dev libcadical-dev libboost-program-options-dev zlib1g-dev libc6-dev)
  list(APPEND copy_licences COMMAND ${CMAKE_COMMAND} -E copy /usr/share/doc/${package}/copyright
       ${staged}/${CMAKE_INSTALL_DOCDIR}/copyright.${package})
endforeach()

add_custom_target(tarball
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${staged}
  COMMAND ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --component Unspecified --prefix ${staged}
  # The library needs the user's own SystemC, so it is no part of this.
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${staged}/include ${staged}/${CMAKE_INSTALL_LIBDIR}
  COMMAND ${CMAKE_CXX_COMPILER} -static -s -pthread -o ${staged}/bin/scanfeed
          $<TARGET_OBJECTS:scanfeed> -Wl,--undefined=sc_main ${own_archives} ${support_archive}
          ${CADICAL_LIBRARY} -lboost_program_options -lz
  ${copy_licences}
  COMMAND tar --create --gzip --sort=name --owner=0 --group=0 --mode=a+rX,go-w
          --file ${tarball_name}.part --directory tarball ${tarball_name}
  COMMAND ${CMAKE_COMMAND} -E rename ${tarball_name}.part ${tarball_name}.tar.gz
  DEPENDS scanfeed ${support_archive}
  COMMAND_EXPAND_LISTS VERBATIM)
