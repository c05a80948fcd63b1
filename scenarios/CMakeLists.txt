scanfeed_library(scanfeed_scenarios EXCEPT "^(main\\.cpp|examples/)")
scanfeed_unit(scanfeed_scenarios commands "^(cli|report|settings|views)/" LIGHT)
scanfeed_unit(scanfeed_scenarios studies "^(advise|compare|sweep)/" LIGHT)
target_compile_definitions(scanfeed_scenarios PRIVATE SCANFEED_VERSION="${PROJECT_VERSION}")
target_link_libraries(scanfeed_scenarios
  PUBLIC scanfeed_tester scanfeed_model nlohmann_json::nlohmann_json
  PRIVATE Boost::program_options tomlplusplus::tomlplusplus)
scanfeed_embed(scanfeed_scenarios report_page_files ${CMAKE_CURRENT_SOURCE_DIR}/report/page *)

# The SystemC library needs sc_main, which the linker would look for too late.
target_link_options(scanfeed_scenarios INTERFACE LINKER:--undefined=sc_main)
scanfeed_embed(scanfeed_scenarios rtl_folder_files ${CMAKE_CURRENT_SOURCE_DIR}/hardware/folder *)
scanfeed_embed(scanfeed_scenarios chip_folder_files ${CMAKE_CURRENT_SOURCE_DIR}/hardware/chip_folder *)
scanfeed_embed(scanfeed_scenarios verilog_files ${PROJECT_SOURCE_DIR}/model/rtl */*.v)

add_executable(scanfeed main.cpp)
target_link_libraries(scanfeed PRIVATE scanfeed_scenarios)
set_target_properties(scanfeed PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_custom_command(TARGET scanfeed POST_BUILD
  COMMAND scanfeed --man-page > scanfeed.1
  COMMAND scanfeed --bash-completion > scanfeed.bash
  BYPRODUCTS scanfeed.1 scanfeed.bash)
