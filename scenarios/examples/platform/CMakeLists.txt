cmake_minimum_required(VERSION 3.22)
project(platform LANGUAGES CXX)

find_package(scanfeed 1 REQUIRED)

add_executable(platform platform.cpp)
target_compile_features(platform PRIVATE cxx_std_20)
target_link_libraries(platform PRIVATE scanfeed::model)

add_executable(linear_platform linear_platform.cpp)
target_link_libraries(linear_platform PRIVATE scanfeed::model)

add_executable(own_circuit own_circuit.cpp)
target_link_libraries(own_circuit PRIVATE scanfeed::scanfeed)
