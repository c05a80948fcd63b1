#include "scenarios/views/text/text_page.hpp"

#include <fmt/format.h>

#include "compressor/base/units.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t page_width = 96;
constexpr std::size_t label_width = 22;

}  // namespace

void text_page::heading(std::string_view title) {
  text_ += fmt::format("{}{}\n", text_.empty() ? "" : "\n", printable(title));
}

void text_page::row(std::string_view label, std::string_view value) {
  fold(fmt::format("  {:<{}} ", printable(label), label_width), printable(value));
}

void text_page::paragraph(std::string_view words) {
  if (!text_.empty()) text_ += '\n';
  fold("", printable(words));
}

void text_page::fold(std::string line, std::string_view words) {
  const std::size_t indent = line.size();
  const std::size_t room = page_width - std::min(indent, page_width / 2);
  while (words.size() > room) {
    const std::size_t space = words.rfind(' ', room);
    if (space == std::string_view::npos) break;
    text_ += fmt::format("{}{}\n", line, words.substr(0, space));
    words.remove_prefix(space + 1);
    line.assign(indent, ' ');
  }
  text_ += fmt::format("{}{}\n", line, words);
}

}  // namespace scanfeed
