#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/circuit/readers/verilog_sources.hpp"

namespace scanfeed {

/// Puts `text` in the place of `old`, which lies within a source and may be empty.
struct text_edit {
  std::string_view old;
  std::string text;
};

/// Pieces of the sources with edits, and with each `include replaced by its file.
class edited_text {
 public:
  edited_text(const verilog_sources& sources, std::vector<text_edit> edits);

  std::string of(std::string_view piece);
  /// False if an edit was in none of the pieces, as one within a macro is.
  bool is_complete() const { return applied_ == edits_.size(); }

 private:
  void append(std::string_view piece, std::string& text);

  std::vector<text_edit> edits_;
  std::vector<verilog::preprocessor::inclusion> inclusions_;
  std::size_t applied_ = 0;
};

/// The text from `begin` to `end`. Throws input_error, naming `where`, unless one file has both.
std::string_view written_between(const verilog_sources& sources, const char* begin, const char* end,
                                 const text_place& where);

[[noreturn]] void refuse_macros(const text_place& where);

}  // namespace scanfeed
