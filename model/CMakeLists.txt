add_subdirectory(circuit)

scanfeed_library(scanfeed_model EXCEPT "^(circuit|rtl)/")
target_include_directories(scanfeed_model PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
# Debian builds SystemC as C++17, and its headers must be told so or the link fails.
target_compile_definitions(scanfeed_model PUBLIC SC_CPLUSPLUS=201703L)
target_link_libraries(scanfeed_model PUBLIC PkgConfig::SystemC scanfeed_compressor)
scanfeed_unit(scanfeed_model linear "^decoders/linear/")
scanfeed_unit(scanfeed_model schemes "^schemes/")

add_subdirectory(rtl)
