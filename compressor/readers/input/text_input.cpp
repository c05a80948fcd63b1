#include "compressor/readers/input/text_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "compressor/readers/input/reader_limits.hpp"

namespace scanfeed {
namespace {

enum class encoding { bytes, utf16_little, utf16_big };

/// Consumes the byte-order mark. Without one, UTF-16 shows in a zero beside most characters.
encoding take_encoding(byte_input& bytes) {
  const std::string_view start = bytes.peek(256);
  if (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) {
    bytes.skip(2);
    return start[0] == '\xff' ? encoding::utf16_little : encoding::utf16_big;
  }
  // Two tools in a row may each have added a mark.
  for (std::size_t at = 0; start.substr(at).starts_with("\xef\xbb\xbf"); at += 3) bytes.skip(3);
  std::array<std::size_t, 2> lone_zeros{};
  for (std::size_t i = 0; i + 1 < start.size(); i += 2) {
    if ((start[i] == 0) != (start[i + 1] == 0)) ++lone_zeros[start[i] == 0 ? 0 : 1];
  }
  if (lone_zeros[1] > start.size() / 4) return encoding::utf16_little;
  return lone_zeros[0] > start.size() / 4 ? encoding::utf16_big : encoding::bytes;
}

char* put_utf8(char* into, char32_t code) {
  static constexpr std::array<unsigned, 4> first_byte = {0x00, 0xc0, 0xe0, 0xf0};
  int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  *into++ = static_cast<char>(first_byte[more] | code >> 6 * more);
  while (more-- > 0) *into++ = static_cast<char>(0x80 | (code >> 6 * more & 0x3f));
  return into;
}

class text_source final : public byte_source {
 public:
  explicit text_source(byte_input& bytes) : bytes_(&bytes), encoding_(take_encoding(bytes)) {}

  std::size_t produce(char* into, std::size_t room) override {
    for (;;) {
      const std::size_t count =
          encoding_ == encoding::bytes ? bytes_->read(into, room) : from_utf16(into, room);
      if (count == 0) return 0;
      if (const std::size_t kept = unify_line_ends(into, count); kept > 0) return kept;
    }
  }

 private:
  std::size_t from_utf16(char* into, std::size_t room) {
    const std::string_view units = bytes_->window(4);
    const std::size_t high = encoding_ == encoding::utf16_big ? 0 : 1;
    const auto unit_at = [&](std::size_t at) {
      return static_cast<char32_t>(static_cast<unsigned char>(units[at + high]) << 8 |
                                   static_cast<unsigned char>(units[at + 1 - high]));
    };
    char* end = into;
    std::size_t at = 0;
    while (at + 2 <= units.size() && end + 4 <= into + room) {
      char32_t code = unit_at(at);
      if (code >> 10 == 0xd800 >> 10) {
        if (at + 4 > units.size()) break;
        if (const char32_t low = unit_at(at + 2); low >> 10 == 0xdc00 >> 10) {
          code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
          at += 2;
        }
      }
      at += 2;
      end = put_utf8(end, code >> 11 == 0xd800 >> 11 ? 0xfffd : code);
    }
    if (at == 0 && !units.empty()) {
      throw input_error(bytes_->name(), "the UTF-16 text ends within a character");
    }
    bytes_->skip(at);
    return end - into;
  }

  std::size_t unify_line_ends(char* text, std::size_t count) {
    std::size_t kept = 0;
    for (std::string_view left(text, count); !left.empty();) {
      if (after_return_ && left[0] == '\n') left.remove_prefix(1);
      const std::size_t run = std::min(left.find('\r'), left.size());
      if (text + kept != left.data()) std::memmove(text + kept, left.data(), run);
      kept += run;
      after_return_ = run < left.size();
      if (after_return_) text[kept++] = '\n';
      left.remove_prefix(after_return_ ? run + 1 : run);
    }
    return kept;
  }

  byte_input* bytes_;
  encoding encoding_;
  bool after_return_ = false;
};

bool is_blank(char symbol) { return symbol == ' ' || symbol == '\t'; }

}  // namespace

byte_input decoded_text(byte_input& bytes) {
  return {byte_buffer(std::make_unique<text_source>(bytes)), bytes.name(), bytes.folder()};
}

std::string read_text(byte_input& bytes, std::uint64_t most_bytes) {
  return decoded_text(bytes).read_all(most_bytes);
}

std::optional<std::string_view> line_reader::next() {
  std::string_view text = text_->window(1);
  if (text.empty()) return std::nullopt;
  ++number_;
  std::size_t length = text.find('\n');
  while (length == std::string_view::npos && text.size() <= limits::line_bytes) {
    const std::size_t searched = text.size();
    text = text_->window(searched + 1);
    length = text.size() == searched ? searched : text.find('\n', searched);
  }
  if (length > limits::line_bytes) {
    throw input_error(name(), number_,
                      fmt::format("a line is limited to {} bytes", limits::line_bytes));
  }
  text_->skip(std::min(length + 1, text.size()));
  // DOS programs end a file with Ctrl-Z.
  if (length == text.size() && text.back() == '\x1a') --length;
  return text.substr(0, length);
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  const std::string_view word(text.begin(), std::find_if(text.begin(), text.end(), is_blank));
  text.remove_prefix(word.size());
  return word;
}

std::string character_at(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at);
  if (rest.starts_with(no_break_space) || rest.starts_with('\xa0')) {
    return "no-break space (U+00A0), which looks like a space";
  }
  return "character " + excerpt(rest.substr(0, 1));
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t most_bytes = 80;
  std::string shown = "'";
  for (const char symbol : text.substr(0, most_bytes)) {
    const auto code = static_cast<unsigned char>(symbol);
    shown += code >= ' ' && code <= '~' ? std::string(1, symbol) : fmt::format("\\x{:02x}", code);
  }
  return shown + (text.size() > most_bytes ? "...'" : "'");
}

}  // namespace scanfeed
