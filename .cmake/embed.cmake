# Builds files into a target, so that the program needs nothing from the checkout. This defines
#
#   std::span<const scanfeed::embedded_file> scanfeed::<function>();
#
# for the files that match a pattern below a folder, by their paths from there. Declare it where it
# is used.
function(scanfeed_embed target function folder pattern)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/${pattern})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(items "")
  foreach(file IN LISTS files)
    file(RELATIVE_PATH name ${folder} ${file})
    file(READ ${file} bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND items "      {\"${name}\", \"${bytes}\"sv},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${function}.cpp @ONLY CONTENT [[
#include "compressor/base/embedded_file.hpp"

namespace scanfeed {

std::span<const embedded_file> @function@() {
  using namespace std::string_view_literals;
  static constexpr embedded_file files[] = {
@items@  };
  return files;
}

}  // namespace scanfeed
]])
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
endfunction()
