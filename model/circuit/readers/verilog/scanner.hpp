#pragma once

#include <cstdint>
#include <string_view>

#include "model/circuit/readers/source/text_place.hpp"

namespace scanfeed::verilog {

enum class token_kind : std::uint8_t {
  end,
  word,  ///< a keyword or a name
  escaped_name,
  number,
  based_number,  ///< as 'h3F; its size is the token before
  string,
  directive,
  symbol,
};

struct token {
  token_kind kind = token_kind::end;
  /// An escaped name comes without its backslash.
  std::string_view text;
  text_place where;

  bool is(char symbol) const {
    return kind == token_kind::symbol && text.size() == 1 && text[0] == symbol;
  }
  bool is(std::string_view keyword) const {
    return kind != token_kind::escaped_name && text == keyword;
  }
  bool is_name() const { return kind == token_kind::word || kind == token_kind::escaped_name; }
};

/// Cuts one text into tokens, without its comments and attributes.
struct scanner {
  std::string_view rest;
  text_place where;

  /// Throws input_error for a comment or attribute that does not end.
  void read(token& next);
  /// What is left of a directive's line, with the lines that continue it.
  std::string_view read_line();
};

}  // namespace scanfeed::verilog
