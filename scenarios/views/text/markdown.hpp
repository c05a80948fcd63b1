#pragma once

#include <string>
#include <string_view>

namespace scanfeed {

/// Text for a table cell or the middle of a line in GitHub's Markdown, where it then makes no
/// markup, HTML, link, new cell or new line.
inline std::string markdown_text(std::string_view text) {
  constexpr std::string_view markup = "\\`*_[]|~$#!:@";
  std::string escaped;
  for (const char symbol : text) {
    const auto byte = static_cast<unsigned char>(symbol);
    if (symbol == '<' || symbol == '>' || symbol == '&') {
      // Entities, since some renderers pass HTML on in spite of a backslash.
      escaped += symbol == '<' ? "&lt;" : symbol == '>' ? "&gt;" : "&amp;";
    } else if (byte < 0x20 || byte == 0x7f) {
      escaped += "&#" + std::to_string(byte) + ";";
    } else {
      const bool starts_link = symbol == '.' && escaped.ends_with("www");
      if (starts_link || markup.find(symbol) != markup.npos) escaped += '\\';
      escaped += symbol;
    }
  }
  return escaped;
}

}  // namespace scanfeed
