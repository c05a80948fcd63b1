scanfeed_library(scanfeed_rtl)
scanfeed_unit(scanfeed_rtl core "." LIGHT)
target_link_libraries(scanfeed_rtl
  PUBLIC scanfeed_circuit scanfeed_model
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
scanfeed_embed(scanfeed_rtl verilog_files ${CMAKE_CURRENT_SOURCE_DIR} */*.v)
scanfeed_embed(scanfeed_rtl rtl_folder_files ${CMAKE_CURRENT_SOURCE_DIR}/top/folder *)
scanfeed_embed(scanfeed_rtl chip_folder_files ${CMAKE_CURRENT_SOURCE_DIR}/top/chip_folder *)
