scanfeed_library(scanfeed_circuit)
scanfeed_unit(scanfeed_circuit readers "^(netlist|readers)/")
scanfeed_unit(scanfeed_circuit generation "^generation/")
scanfeed_unit(scanfeed_circuit generator "^generation/[^/]*$")
scanfeed_unit(scanfeed_circuit insertion "^insertion/[^/]*$")
scanfeed_unit(scanfeed_circuit scan_insertion "^insertion/scan/")
scanfeed_unit(scanfeed_circuit sequential "^(sequential|scan)/")
scanfeed_unit(scanfeed_circuit state "^simulation/(carried|chain_sh|sequential|test_pl)")
# Highway includes these files anew for each instruction set.
set_source_files_properties(simulation/lane_simulator.cpp sequential/run_steps.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(scanfeed_circuit
  PUBLIC scanfeed_compressor
  PRIVATE "$<BUILD_INTERFACE:hwy::hwy;taocpp::pegtl;CaDiCaL::CaDiCaL>")
