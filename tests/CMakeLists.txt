find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC scanfeed_compressor ZLIB::ZLIB GTest::gmock)

file(GLOB simulation_sources CONFIGURE_DEPENDS support/simulation/*.cpp)
add_library(simulation_support STATIC ${simulation_sources})
target_link_libraries(simulation_support PUBLIC test_support scanfeed_scenarios)
# An object, so that the linker takes this entry and not the one in the SystemC library.
add_library(simulation_main OBJECT support/main/simulation_main.cpp)
target_link_libraries(simulation_main PUBLIC simulation_support)

file(GLOB circuit_sources CONFIGURE_DEPENDS support/circuit/*.cpp)
add_library(circuit_support STATIC ${circuit_sources})
target_link_libraries(circuit_support PUBLIC test_support scanfeed_circuit)
target_link_libraries(simulation_support PUBLIC circuit_support)

file(GLOB audit_sources CONFIGURE_DEPENDS support/audit/*.cpp)
add_library(audit_support STATIC ${audit_sources})
target_link_libraries(audit_support PUBLIC test_support nlohmann_json::nlohmann_json)
target_compile_options(audit_support PRIVATE -O1)

# Each of these folders is one program. Those with long tests come first, so that no core idles.
foreach(folder site install audit scenarios compressor model/circuit model tester fuzz limits)
  get_filename_component(name ${folder}_tests NAME)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "^fuzz/entry/")
  if(folder STREQUAL "model")
    list(FILTER sources EXCLUDE REGEX "^model/circuit/")
  endif()
  add_executable(${name} ${sources})
  scanfeed_unit(${name} core ".")
  if(folder MATCHES "compressor|circuit")
    target_link_libraries(${name} PRIVATE circuit_support GTest::gtest_main)
  elseif(folder STREQUAL "audit")
    target_link_libraries(${name} PRIVATE audit_support GTest::gtest_main)
    add_dependencies(${name} scanfeed)
  else()
    target_link_libraries(${name} PRIVATE simulation_main)
    add_dependencies(${name} scanfeed)
  endif()
  # Assertions are slow to optimise and gain nothing from it.
  target_compile_options(${name} PRIVATE -O0)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 TEST_PREFIX ${folder}/
                       PROPERTIES TIMEOUT 900 ENVIRONMENT "SCANFEED_SOURCE=${PROJECT_SOURCE_DIR}")
endforeach()
scanfeed_unit(scenarios_tests chips "^scenarios/(flow/(grading|program)|kinds)/")
scanfeed_unit(circuit_tests generation "^model/circuit/generation/")
set_source_files_properties(compressor/table/search/brute_force.cpp compressor/linear/ring_test.cpp
                            PROPERTIES COMPILE_OPTIONS -O2)

# ThreadSanitizer needs a build of its own, so it gets only the tests of code that starts threads.
add_executable(threads_tests EXCLUDE_FROM_ALL
  compressor/table/search/best_test.cpp compressor/table/search/brute_force.cpp
  compressor/stitch/stitch_test.cpp model/circuit/simulation/fault_simulation_test.cpp
  model/circuit/generation/patterns_test.cpp)
target_link_libraries(threads_tests PRIVATE circuit_support GTest::gtest_main)

# Each benchmark is a program of its own, built by the target `benchmarks`.
add_custom_target(benchmarks)
file(GLOB benchmark_files CONFIGURE_DEPENDS benchmarks/*_benchmark.cpp)
foreach(file IN LISTS benchmark_files)
  get_filename_component(name ${file} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${file})
  target_link_libraries(${name} PRIVATE simulation_support audit_support benchmark::benchmark)
  add_dependencies(benchmarks ${name})
endforeach()

# The install test builds this example as users do. Here it meets the warnings and the linter.
file(GLOB platform_sources ${PROJECT_SOURCE_DIR}/scenarios/examples/platform/*.cpp)
add_library(platform_example OBJECT ${platform_sources})
set_target_properties(platform_example PROPERTIES UNITY_BUILD OFF)
target_compile_options(platform_example PRIVATE -O0)
target_link_libraries(platform_example PRIVATE scanfeed_flow)

# An object in every build, so that it is compiled and linted even where it cannot be linked.
add_library(libfuzzer_entry OBJECT fuzz/entry/libfuzzer_entry.cpp)
target_link_libraries(libfuzzer_entry PUBLIC simulation_support)
if(SCANFEED_FUZZ)
  add_executable(fuzzer fuzz/targets.cpp fuzz/seeds.cpp fuzz/design_targets.cpp)
  target_link_libraries(fuzzer PRIVATE libfuzzer_entry)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  # Coverage comes only from the code that sees outside bytes.
  target_compile_options(scanfeed_compressor PRIVATE -fsanitize=fuzzer-no-link)
  target_compile_options(scanfeed_circuit PRIVATE -fsanitize=fuzzer-no-link)
  target_compile_options(scanfeed_model PRIVATE -fsanitize=fuzzer-no-link)
  file(GLOB settings_sources ${PROJECT_SOURCE_DIR}/scenarios/settings/*.cpp)
  set_source_files_properties(${settings_sources} TARGET_DIRECTORY scanfeed_scenarios
                              PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()
