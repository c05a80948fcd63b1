# Read by find_package(scanfeed). It defines the targets scanfeed::scanfeed and scanfeed::model.

include(CMakeFindDependencyMacro)
find_dependency(fmt)

# A platform that has found its SystemC under this name keeps it.
if(NOT TARGET PkgConfig::SystemC)
  find_dependency(PkgConfig)
  pkg_check_modules(SystemC QUIET IMPORTED_TARGET systemc)
endif()
if(NOT TARGET PkgConfig::SystemC)
  set(scanfeed_FOUND FALSE)
  set(scanfeed_NOT_FOUND_MESSAGE
      "pkg-config does not find SystemC; install libsystemc-dev, or set PKG_CONFIG_PATH")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/scanfeed-targets.cmake)

# A platform that has only a chip with a table does without these.
find_package(Threads QUIET)
find_package(ZLIB QUIET)
find_package(hwy QUIET)
set_property(TARGET scanfeed::internal APPEND PROPERTY INTERFACE_LINK_LIBRARIES
             $<TARGET_NAME_IF_EXISTS:ZLIB::ZLIB> $<TARGET_NAME_IF_EXISTS:hwy::hwy>
             $<TARGET_NAME_IF_EXISTS:Threads::Threads>)
find_library(SCANFEED_CADICAL_LIBRARY cadical)
if(SCANFEED_CADICAL_LIBRARY)
  set_property(TARGET scanfeed::circuit APPEND PROPERTY INTERFACE_LINK_LIBRARIES
               ${SCANFEED_CADICAL_LIBRARY})
endif()
