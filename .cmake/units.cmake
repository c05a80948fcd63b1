# Most of a source's compile time goes to headers and templates that its neighbours share. So the
# sources of a target are compiled in a few large units. The price is that names local to a file
# must differ within its unit.
option(CMAKE_UNITY_BUILD "Compile many sources as one" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Moves those sources of a target whose path matches `pattern` into a unit of that name. A later call
# takes precedence. LIGHT is for code that does little work at run time, and compiles far sooner when
# optimised less.
function(scanfeed_unit target name pattern)
  cmake_parse_arguments(PARSE_ARGV 3 arg "LIGHT" "" "")
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX ${pattern})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
  if(arg_LIGHT)
    set(level -Og)
    if(SCANFEED_SANITIZE)
      set(level -O0)
    endif()
    # Options on a source would take it out of its unit, so they go on the unit's own file.
    set_source_files_properties(
      ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${name}_cxx.cxx
      PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>)
  endif()
endfunction()

# One library from every source file below the calling folder, but for those that match EXCEPT. They
# are one unit until scanfeed_unit() parts them.
function(scanfeed_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "EXCEPT" "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  if(arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX ${arg_EXCEPT})
  endif()
  add_library(${name} STATIC ${sources})
  scanfeed_unit(${name} core ".")
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
endfunction()
