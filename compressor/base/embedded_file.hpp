#pragma once

#include <span>
#include <string_view>

namespace scanfeed {

/// A file that scanfeed_embed(), in .cmake/embed.cmake, built into the program.
struct embedded_file {
  std::string_view name;  ///< without its folder
  std::string_view bytes;
};

}  // namespace scanfeed
