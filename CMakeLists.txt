cmake_minimum_required(VERSION 3.22)
project(scanfeed VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Scan test compression, simulated from the tester's pins to the chains")

option(BUILD_TESTING "Build the tests and the benchmarks" OFF)
option(SCANFEED_FUZZ "Build the libFuzzer program too; needs Clang" OFF)

include(GNUInstallDirs)
include(.cmake/toolchain.cmake)
include(.cmake/units.cmake)
include(.cmake/dependencies.cmake)
include(.cmake/embed.cmake)

add_subdirectory(compressor)
add_subdirectory(model)
add_subdirectory(tester)
add_subdirectory(scenarios)

include(.cmake/install.cmake)
include(.cmake/package.cmake)
include(.cmake/tarball.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
