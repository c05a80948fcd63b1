#include "model/circuit/readers/source/text_place.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"
#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"

namespace scanfeed {

std::string text_place::text() const { return fmt::format("{}:{}", *file, line); }

void text_place::fail(std::string_view cause) const { throw input_error(*file, line, cause); }

void text_place::fail_limit(std::uint64_t limit, std::string_view what) const {
  fail(fmt::format("there are more than the limit of {} {}", limit, what));
}

nesting_guard::nesting_guard(unsigned& depth, const text_place& where, std::string_view what)
    : depth_(&depth) {
  where.check_limit(depth + 1, limits::design_nesting, what);
  ++depth;
}

std::string quoted_name(std::string_view name) {
  std::string text = "'";
  for (const unsigned char letter : name) {
    text += letter < ' ' || letter > '~' ? fmt::format("\\x{:02x}", letter)
                                         : std::string(1, static_cast<char>(letter));
  }
  return text + "'";
}

bool is_one_of(std::string_view word, std::string_view list) {
  while (!list.empty())
    if (take_word(list) == word) return true;
  return false;
}

std::string some_names(const std::vector<std::string>& names, std::size_t most) {
  std::string text;
  for (std::size_t at = 0; at < names.size() && at < most; ++at)
    text += (at == 0 ? "" : at + 1 == names.size() ? " and " : ", ") + quoted_name(names[at]);
  return names.size() > most ? fmt::format("{} and {} more", text, names.size() - most) : text;
}

std::string lower_case_name(std::string_view name) {
  std::string lower(name);
  for (char& letter : lower)
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  return lower;
}

}  // namespace scanfeed
