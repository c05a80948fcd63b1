scanfeed_library(scanfeed_model)
# An outside platform links the core, and the linear decoder's libraries only if it has one.
scanfeed_unit(scanfeed_model linear "^decoders/linear/")
scanfeed_unit(scanfeed_model responses "^(response|schemes)/")
scanfeed_unit(scanfeed_model circuit "^circuit/")
scanfeed_unit(scanfeed_model readers "^circuit/(netlist|readers)/")
# Highway includes this file anew for each instruction set.
set_source_files_properties(circuit/simulation/lane_simulator.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(scanfeed_model PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
# Debian builds SystemC as C++17, and its headers must be told so or the link fails.
target_compile_definitions(scanfeed_model PUBLIC SC_CPLUSPLUS=201703L)
target_link_libraries(scanfeed_model
  PUBLIC PkgConfig::SystemC scanfeed_compressor
  PRIVATE "$<BUILD_INTERFACE:hwy::hwy;taocpp::pegtl>")
