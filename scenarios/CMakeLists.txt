# From files and settings to a simulated test. A platform links this.
scanfeed_library(scanfeed_flow EXCEPT "^(cli|examples|studies|views)/")
scanfeed_unit(scanfeed_flow settings "^(kinds|settings)/" LIGHT)
scanfeed_unit(scanfeed_flow generation "^flow/(generation/|[a-z]+/generated_)")
target_include_directories(scanfeed_flow PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(scanfeed_flow PUBLIC scanfeed_tester scanfeed_rtl)

scanfeed_library(scanfeed_scenarios EXCEPT "^(cli/main\\.cpp|(examples|flow|kinds|settings)/)")
scanfeed_unit(scanfeed_scenarios commands "^(cli|views)/" LIGHT)
scanfeed_unit(scanfeed_scenarios studies "^studies/" LIGHT)
target_compile_definitions(scanfeed_scenarios PRIVATE SCANFEED_VERSION="${PROJECT_VERSION}")
target_link_libraries(scanfeed_scenarios
  PUBLIC scanfeed_flow nlohmann_json::nlohmann_json
  PRIVATE Boost::program_options tomlplusplus::tomlplusplus)
scanfeed_embed(scanfeed_scenarios report_page_files ${CMAKE_CURRENT_SOURCE_DIR}/views/html/page *)

# The SystemC library needs sc_main, which the linker would look for too late.
target_link_options(scanfeed_scenarios INTERFACE LINKER:--undefined=sc_main)

add_executable(scanfeed cli/main.cpp)
target_link_libraries(scanfeed PRIVATE scanfeed_scenarios)
set_target_properties(scanfeed PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_custom_command(TARGET scanfeed POST_BUILD
  COMMAND scanfeed --man-page > scanfeed.1
  COMMAND scanfeed --bash-completion > scanfeed.bash
  BYPRODUCTS scanfeed.1 scanfeed.bash)
