scanfeed_library(scanfeed_compressor)
# An outside platform links the core, which therefore uses neither zlib nor Highway.
scanfeed_unit(scanfeed_compressor files "^(applied|container|readers)/")
scanfeed_unit(scanfeed_compressor stil "^(readers/stil|writers)/")
scanfeed_unit(scanfeed_compressor encoders "^(schemes|stitch|table/search)/")
scanfeed_unit(scanfeed_compressor linear "^linear/")
scanfeed_unit(scanfeed_compressor core "^(code/fields|linear/polynomials)\\.cpp")
# Highway includes these files anew for each instruction set.
set_source_files_properties(table/search/pool/kernel.cpp linear/gf2.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The installed library is there for the model, whose users need no parser's headers.
target_link_libraries(scanfeed_compressor
  PUBLIC fmt::fmt
  PRIVATE "$<BUILD_INTERFACE:ZLIB::ZLIB;hwy::hwy;Threads::Threads>"
          "$<BUILD_INTERFACE:taocpp::pegtl;nlohmann_json::nlohmann_json>")
target_compile_definitions(scanfeed_compressor PRIVATE ZLIB_CONST)
