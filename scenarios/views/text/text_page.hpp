#pragma once

#include <string>
#include <string_view>

namespace scanfeed {

/// Headings over rows of a label and a value, for the terminal.
class text_page {
 public:
  void heading(std::string_view title);
  /// A long value is folded under itself.
  void row(std::string_view label, std::string_view value);
  void paragraph(std::string_view words);

  const std::string& text() const { return text_; }

 private:
  void fold(std::string line, std::string_view words);

  std::string text_;
};

}  // namespace scanfeed
