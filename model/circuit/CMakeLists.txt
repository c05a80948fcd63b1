scanfeed_library(scanfeed_circuit)
scanfeed_unit(scanfeed_circuit readers "^(netlist|readers)/")
scanfeed_unit(scanfeed_circuit insertion "^insertion/")
# Highway includes this file anew for each instruction set.
set_source_files_properties(simulation/lane_simulator.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(scanfeed_circuit
  PUBLIC scanfeed_compressor
  PRIVATE "$<BUILD_INTERFACE:hwy::hwy;taocpp::pegtl>")
