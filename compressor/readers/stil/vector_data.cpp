#include "compressor/readers/stil/vector_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <utility>

#include "compressor/base/bit_string.hpp"
#include "compressor/readers/input/text_input.hpp"
#include "compressor/readers/stil/syntax.hpp"

namespace scanfeed::stil {
namespace {

class data_decoder {
 public:
  data_decoder(const data_format& format, std::uint64_t expected, const place& where,
               work_budget& budget)
      : format_(format), expected_(expected), where_(where), budget_(&budget) {}

  void take_flag(const data_token& token) {
    if (token.flag == 'r') {
      repeats_ = count_in(token.text) * repeats_.value_or(1);
      check_size(*repeats_);
    } else if (token.flag == 'l') {
      length_ = count_in(token.text);
    } else {
      format_.base = token.flag;
      if (!token.text.empty()) format_.digits = token.text;
    }
  }

  void take_data(std::string_view text) {
    const bool is_placeholder = text[0] == '#' || text[0] == '%';
    std::string spelled;
    if (format_.base != 'w' && !is_placeholder) text = spelled = spell(text);
    const std::uint64_t repeats = std::exchange(repeats_, std::nullopt).value_or(1);
    const std::size_t start = values_.size();
    check_size(text.size());
    check_size(start + repeats * text.size());
    budget_->spend(repeats * text.size(), where_);
    if (text.size() == 1) {
      values_.append(repeats, text[0]);
    } else {
      for (std::uint64_t i = 0; i < repeats; ++i) values_ += text;
    }
    if (length_) {
      if (values_.size() - start < *length_) where_.fail("\\l asks for more values than follow it");
      cut(start, *std::exchange(length_, std::nullopt));
      spare_ = 0;
    }
  }

  std::string finish() {
    if (repeats_ || length_) where_.fail("\\r and \\l need data after them");
    if (values_.size() > expected_ && values_.size() - expected_ <= spare_) cut(0, expected_);
    return std::move(values_);
  }

 private:
  void check_size(std::uint64_t size) const {
    where_.check_limit(size, limits::stil_values, "values in an assignment");
  }

  std::uint64_t count_in(std::string_view digits) const {
    std::uint64_t count = limits::stil_values + 1;  // stays so if the number is out of range
    std::from_chars(digits.begin(), digits.end(), count);
    check_size(count);
    return count;
  }

  void cut(std::size_t start, std::size_t kept) {
    const std::size_t excess = values_.size() - start - kept;
    values_.erase(format_.align_lsb && spare_ > 0 ? start : start + kept, excess);
  }

  std::string spell(std::string_view text) {
    std::string spelled;
    if (format_.base == 'e') {
      spelled = text;
      std::replace(spelled.begin(), spelled.end(), 'D', '0');
      std::replace(spelled.begin(), spelled.end(), 'U', '1');
      return spelled;
    }
    if (format_.digits.size() < 2 || format_.digits.size() > 16) {
      where_.fail("a hex or decimal base takes from 2 to 16 waveform characters");
    }
    const unsigned bits = std::bit_ceil(unsigned(std::bit_width(format_.digits.size() - 1)));
    if (format_.base == 'd') {
      const std::uint64_t count = length_.value_or(expected_);
      check_size(count);
      spell_number(number_in(text, 10), count, bits, spelled);
    } else {
      spare_ = 4 / bits - 1;
      for (const char& digit : text)
        spell_number(number_in({&digit, 1}, 16), 4 / bits, bits, spelled);
    }
    return spelled;
  }

  std::uint64_t number_in(std::string_view text, int base) const {
    std::uint64_t number = 0;
    const auto parsed = std::from_chars(text.begin(), text.end(), number, base);
    if (parsed.ec != std::errc() || parsed.ptr != text.end()) {
      where_.fail(fmt::format("{} is no {}", excerpt(text),
                              base == 16 ? "hex digit" : "decimal number of up to 64 bits"));
    }
    return number;
  }

  void spell_number(std::uint64_t number, std::uint64_t count, unsigned bits,
                    std::string& spelled) const {
    budget_->spend(count, where_);
    spelled.append(count, format_.digits[0]);
    for (auto at = spelled.rbegin(); number != 0; number >>= bits, --count) {
      const std::uint64_t choice = number & low_bits(bits);
      if (count == 0 || choice >= format_.digits.size()) {
        where_.fail("a number is too large for its signals or its waveform characters");
      }
      *at++ = format_.digits[choice];
    }
  }

  data_format format_;
  std::uint64_t expected_;
  place where_;
  work_budget* budget_;
  std::string values_;
  std::optional<std::uint64_t> repeats_;
  std::optional<std::uint64_t> length_;
  std::uint64_t spare_ = 0;  // values that may only fill up a hex digit
};

}  // namespace

vector_data decode_vector_data(std::string_view text, const data_format& format,
                               std::uint64_t expected, const place& where, work_budget& budget) {
  std::vector<data_token> tokens = parse_vector_data(text, where);
  // In "\hA5" with nothing after it, A5 can only be the number and not a list of characters.
  if (!tokens.empty() && (tokens.back().flag == 'h' || tokens.back().flag == 'd') &&
      !tokens.back().text.empty()) {
    tokens.push_back({0, std::exchange(tokens.back().text, {})});
  }
  vector_data data;
  bool has_values = false;
  data_decoder decoder(format, expected, where, budget);
  for (const data_token& token : tokens) {
    if (token.flag == 'j' || token.flag == 'm') {
      if (has_values) where.fail("\\j or \\m for only a part of the data is not supported");
      (token.flag == 'j' ? data.joins : data.maps) = true;
    } else if (token.flag != 0) {
      decoder.take_flag(token);
    } else {
      decoder.take_data(token.text);
      has_values = true;
    }
  }
  data.values = decoder.finish();
  return data;
}

}  // namespace scanfeed::stil
