#include "compressor/readers/stil/statement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "compressor/readers/input/text_input.hpp"
#include "compressor/readers/stil/line_wrapper.hpp"

namespace scanfeed::stil {

std::string place::message(std::string_view text) const {
  return fmt::format("{}:{}: {}", *file, line, text);
}

void place::fail(std::string_view cause) const { throw input_error(*file, line, cause); }

void place::fail_undefined(std::string_view kind, std::string_view name) const {
  throw undefined_name(*file, line, fmt::format("{} {} is not defined", kind, excerpt(name)));
}

void place::fail_limit(std::uint64_t limit, std::string_view what) const {
  fail(fmt::format("past the limit of {} {}", limit, what));
}

std::string unquoted(std::string_view word) {
  if (word.size() >= 2 && word.front() == '\'') return std::string(word.substr(1, word.size() - 2));
  std::string name(word);
  std::erase(name, '"');
  return name;
}

std::string statement::name(std::size_t index) const {
  return index < words.size() ? unquoted(words[index]) : std::string();
}

std::uint64_t statement::number() const {
  const std::string text = name(1);
  std::uint64_t count = 0;
  const auto parsed = std::from_chars(text.data(), text.data() + text.size(), count);
  if (words.size() != 2 || parsed.ec != std::errc() || parsed.ptr != text.data() + text.size()) {
    where.fail(fmt::format("{} takes one whole number and then ';'", keyword()));
  }
  return count;
}

const statement* statement::find(std::string_view wanted) const {
  const auto found = std::find_if(body.begin(), body.end(),
                                  [&](const statement& each) { return each.keyword() == wanted; });
  return found == body.end() ? nullptr : &*found;
}

void print_head(const statement& source, unsigned depth, bool with_labels, std::string& text) {
  constexpr std::size_t line_width = 100;
  std::size_t line_start = text.size();
  text.append(2 * depth, ' ');
  if (with_labels) {
    for (const std::string& label : source.labels) text += label + ": ";
  }
  for (const std::string& word : source.words) {
    if (&word != source.words.data()) {
      const bool wrap = text.size() - line_start + word.size() > line_width;
      if (wrap) line_start = text.size();
      text += wrap ? '\n' + std::string(2 * depth + 4, ' ') : " ";
    }
    text += word;
  }
}

void print(const statement& source, unsigned depth, bool with_labels, std::string& text) {
  print_head(source, depth, with_labels, text);
  if (source.end == statement::ending::annotation) {
    text += " {*" + source.value.value_or("") + "*}\n";
    return;
  }
  if (source.value) append_wrapped(*source.value, text.append("="));
  if (source.end == statement::ending::semicolon) {
    text += source.words.empty() && !source.value ? "\n" : ";\n";
    return;
  }
  text += " {\n";
  for (const statement& inner : source.body) print(inner, depth + 1, with_labels, text);
  text.append(2 * depth, ' ').append("}\n");
}

}  // namespace scanfeed::stil
