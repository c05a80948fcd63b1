#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "compressor/base/errors.hpp"
#include "compressor/readers/input/byte_input.hpp"

namespace scanfeed {

/// What is left of `bytes` as text: UTF-16 of either order becomes UTF-8, a byte-order mark is
/// dropped, and CRLF and CR become LF. Other bytes pass as they are. `bytes` must outlive the
/// result, and must not be read or moved meanwhile.
byte_input decoded_text(byte_input& bytes);

/// The same text as one string. Throws input_error if it has more than `most_bytes`.
std::string read_text(byte_input& bytes, std::uint64_t most_bytes);

/// Decoded text, a line at a time.
class line_reader {
 public:
  explicit line_reader(byte_input& text) : text_(&text) {}

  /// The next line without its end, valid until the next call, or nothing after the last. Throws
  /// input_error past limits::line_bytes.
  std::optional<std::string_view> next();

  const std::string& name() const { return text_->name(); }
  /// Of the line last given, counted from 1.
  std::uint64_t number() const { return number_; }

 private:
  byte_input* text_;
  std::uint64_t number_ = 0;
};

/// Without the spaces and tabs at either end.
std::string_view trimmed(std::string_view text);

/// With A to Z as a to z.
std::string lower_case(std::string_view text);

/// Takes the next run of characters other than spaces and tabs off `text`; empty if there is none.
std::string_view take_word(std::string_view& text);

inline constexpr std::string_view no_break_space = "\xc2\xa0";

/// For a message: "character 'Z'", or the name of one that cannot be seen.
std::string character_at(std::string_view text, std::size_t at);

/// A piece of a file for a message: in quotes, cut short, with unprintable bytes spelled out.
std::string excerpt(std::string_view text);

}  // namespace scanfeed
