scanfeed_library(scanfeed_tester)
scanfeed_unit(scanfeed_tester stil "^stil/")
target_include_directories(scanfeed_tester PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(scanfeed_tester PUBLIC scanfeed_circuit scanfeed_model)
target_compile_definitions(scanfeed_tester PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES)
