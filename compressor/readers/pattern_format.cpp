#include "compressor/readers/pattern_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "compressor/readers/input/symbol_table.hpp"
#include "compressor/readers/rows/line_formats.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t examined_bytes = 1 << 20;

/// Takes `text` up to and with `end`, and gives what stood before that.
std::string_view take_through(std::string_view& text, std::string_view end) {
  const std::string_view before = text.substr(0, text.find(end));
  text.remove_prefix(std::min(text.size(), before.size() + end.size()));
  return before;
}

/// Takes white space and the comments of STIL, WGL and Tessent, then one word or one other mark.
std::string take_lower_case_token(std::string_view& text) {
  const auto in_word = [](unsigned char c) { return std::isalnum(c) || c == '_' || c == '.'; };
  while (!text.empty()) {
    if (text.starts_with("//") || text.starts_with('#')) {
      take_through(text, "\n");
    } else if (text.starts_with("/*")) {
      take_through(text, "*/");
    } else if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text[0] == '\xa0' || std::isspace(static_cast<unsigned char>(text[0]))) {
      text.remove_prefix(1);
    } else {
      std::string token(text.begin(), std::find_if_not(text.begin(), text.end(), in_word));
      if (token.empty()) token = text[0];
      text.remove_prefix(token.size());
      return lower_case(token);
    }
  }
  return {};
}

/// WGL is `waveform NAME` and then a block, after any comments, annotations in braces and pragmas.
bool is_wgl(std::string_view text) {
  constexpr unsigned most_tokens = 1 << 16;
  std::array<std::string, 2> before;
  for (unsigned count = 0; count < most_tokens && !text.empty(); ++count) {
    if (before[1] == "\"") take_through(text, "\"");
    std::string token = take_lower_case_token(text);
    if (token == "{") {
      take_through(text, "}");
      continue;
    }
    if (before[0] == "waveform" &&
        (token == "signal" || token == "pmode" || token == "timeplate" || token == "scancell" ||
         token == "equationsheet" || token == "(")) {
      return true;
    }
    before = {std::move(before[1]), std::move(token)};
  }
  return false;
}

bool is_row(std::string_view text) {
  return !text.empty() &&
         std::all_of(text.begin(), text.end(), [](char c) { return cube_symbols.is_value(c); });
}

pattern_format line_format(std::string_view text) {
  constexpr unsigned enough_rows = 16;
  unsigned numbered = 0;
  unsigned plain = 0;
  unsigned name_lists = 0;
  bool banner = false;
  while (!text.empty() && numbered + plain < enough_rows) {
    const std::string_view line = trimmed(take_through(text, "\n"));
    const bool comment = line.starts_with('#') || line.starts_with("//") || line.starts_with('*');
    if (line.starts_with("_num_of_pattern_") || line.starts_with("_pattern_1 ")) {
      return pattern_format::fan;
    }
    if (!comment && line.ends_with('|')) ++name_lists;
    banner = banner || line.starts_with("* Primary inputs");
    if (auto rest = after_test_number(line); rest && is_row(take_word(*rest))) ++numbered;
    if (is_row(line)) ++plain;
  }
  if (numbered > 0) return numbered >= plain ? pattern_format::atalanta : pattern_format::cubes;
  if (plain > 0) return pattern_format::cubes;
  // The names of a large circuit fill all that was examined.
  if (banner) return pattern_format::atalanta;
  return name_lists == 1 || name_lists == 2 ? pattern_format::fan : pattern_format::cubes;
}

/// What a file of the design is and which option takes it, by its first three tokens; or nothing.
std::string_view design_file_kind(std::string_view text) {
  std::array<std::string, 3> start;
  for (std::string& token : start) token = take_lower_case_token(text);
  const auto& [first, second, third] = start;
  if ((first == "library" || first == "cell") && second == "(")
    return "a Liberty library; give it with --library";
  if ((first == "input" || first == "output") && second == "(" &&
      take_lower_case_token(text) == ")")
    return "a .bench netlist; give it with --netlist";
  const bool opens_module =
      first == "module" || first == "primitive" || first == "`" || (first == "(" && second == "*");
  const bool goes_on = first == "`" || text.find(';') != text.npos;
  return opens_module && goes_on
             ? "Verilog; give a netlist with --netlist and cell models with --library"
             : "";
}

}  // namespace

void refuse_binary_formats(byte_input& bytes) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 7> known = {{
      {"\x89SFC", "is a scanfeed container, not a pattern file"},
      {"\x1f\x8b", "is gzipped twice; unpack it first"},
      {"PK\x03\x04", "is a zip archive or a workbook; unpack it, or save it as text"},
      {"BZh9", "is packed with bzip2; unpack it, or use gzip"},
      {"\xfd\x37zXZ", "is packed with xz; unpack it, or use gzip"},
      {"\x28\xb5\x2f\xfd", "is packed with zstd; unpack it, or use gzip"},
      {{"\xff\xfe\0\0", 4}, "is UTF-32; save it as UTF-8"},
  }};
  for (const auto& [magic, cause] : known) {
    if (bytes.peek(magic.size()) == magic) throw input_error(bytes.name(), cause);
  }
}

pattern_format recognise_format(byte_input& text) {
  const std::string_view start = text.peek(examined_bytes);
  if (start.substr(0, 1024).find('\0') != std::string_view::npos) {
    throw input_error(text.name(), "is not text; export the patterns as STIL or as plain cubes");
  }
  std::string_view left = start;
  const std::string first = take_lower_case_token(left);
  const std::string second = take_lower_case_token(left);
  const std::string third = take_lower_case_token(left);
  const bool version = !second.empty() && second[0] >= '0' && second[0] <= '9';
  if (first == "stil" && version && (third == ";" || third == "{" || third == "signals")) {
    return pattern_format::stil;
  }
  if ((first == "signals" || first == "header") && second == "{") return pattern_format::stil;

  if (const std::string_view kind = design_file_kind(start); !kind.empty()) {
    throw input_error(text.name(), fmt::format("is no pattern file, but {}", kind));
  }
  const bool wgl =
      (first == "waveform" && start.find(';') != std::string_view::npos) || is_wgl(start);
  if (!wgl && first == "{" && second == "\"") return pattern_format::fault;
  if (wgl || first == "ascii_pattern_file_version" || (first == "setup" && second == "=")) {
    throw input_error(
        text.name(), fmt::format("is {}, which scanfeed does not read; export the patterns as STIL",
                                 wgl ? "WGL" : "Tessent ASCII"));
  }
  return line_format(start);
}

}  // namespace scanfeed
