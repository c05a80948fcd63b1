#include "model/circuit/readers/verilog/constants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"

namespace scanfeed::verilog {
namespace {

constexpr std::int64_t largest_constant = 1 << 29;
constexpr std::size_t unsized_bits = 32;

std::uint64_t decimal_value(std::string_view digits, const text_place& where) {
  std::string plain(digits);
  std::erase(plain, '_');
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
  if (error != std::errc() || end != plain.data() + plain.size())
    throw behaviour_found(where, "the number " + excerpt(digits));
  return value;
}

std::vector<bit> bits_of_value(std::uint64_t value) {
  std::vector<bit> bits;
  for (int place = 63; place >= 0; --place) bits.push_back(value >> place & 1);
  return bits;
}

std::vector<bit> bits_of_based(const token& number) {
  const std::string text = lower_case_name(number.text.substr(1));
  const std::size_t base_at = text[0] == 's' ? 1 : 0;
  const std::string_view digits = trimmed(std::string_view(text).substr(base_at + 1));
  const char base = text[base_at];
  if (base == 'd' && digits.find_first_of("xz?") != 0)
    return bits_of_value(decimal_value(digits, number.where));
  const int digit_bits = base == 'h' ? 4 : base == 'o' ? 3 : 1;
  std::vector<bit> bits;
  for (const char digit : digits) {
    if (digit == '_') continue;
    const std::size_t value = std::string_view("0123456789abcdef").find(digit);
    if (value == std::string_view::npos) {
      bits.insert(bits.end(), digit_bits, digit == 'x' ? bit_x : bit_z);
      continue;
    }
    if (value >> digit_bits != 0)
      number.where.fail(fmt::format("{} has a digit outside its base", excerpt(number.text)));
    for (int place = digit_bits - 1; place >= 0; --place) bits.push_back(value >> place & 1);
  }
  if (bits.empty()) number.where.fail(fmt::format("{} has no digits", excerpt(number.text)));
  return bits;
}

std::optional<std::int64_t> value_of(const number_bits& number) {
  if (!whole_digits(number.bits)) return std::nullopt;
  if (!number.is_signed || number.bits[0] == bit_0) return whole_number(number.bits);
  std::vector<bit> complement = number.bits;
  for (bit& digit : complement) digit ^= 1;
  const std::optional<std::int64_t> below = whole_number(complement);
  return below ? std::optional(-*below - 1) : std::nullopt;
}

std::int64_t constant_operand(module_builder& scope) {
  token_stream& in = scope.in;
  const nesting_guard guard(scope.nesting, in.where(), "nested brackets");
  const token first = in.next();
  if (in.accept('-')) return -constant_operand(scope);
  std::optional<std::int64_t> value;
  if (in.accept('(')) {
    value = read_constant(scope);
    in.expect(')');
  } else if (first.is_name()) {
    const auto found = scope.parameters.find(in.name("a number"));
    if (found != scope.parameters.end()) value = value_of(found->second);
  } else if (first.kind == token_kind::number) {
    in.skip();
    if (in.next().kind != token_kind::based_number)
      return std::min<std::uint64_t>(decimal_value(first.text, first.where), largest_constant + 1);
    value = whole_number(bits_of_based(in.take()));
  } else if (first.kind == token_kind::based_number) {
    value = whole_number(bits_of_based(in.take()));
  } else {
    in.fail_expecting("a number");
  }
  if (!value) throw behaviour_found(first.where, "the index or width " + excerpt(first.text));
  return *value;
}

int constant_precedence(const token& operation) {
  if (operation.is('*') || operation.is('/') || operation.is('%')) return 3;
  if (operation.is('+') || operation.is('-')) return 2;
  return operation.is("<<") || operation.is(">>") ? 1 : 0;
}

std::int64_t constant_above(module_builder& scope, int precedence) {
  std::int64_t value = constant_operand(scope);
  for (;;) {
    scope.in.where().check_limit(std::abs(value), largest_constant, "for an index or width");
    if (constant_precedence(scope.in.next()) <= precedence) return value;
    const token operation = scope.in.take();
    const std::int64_t other = constant_above(scope, constant_precedence(operation));
    if ((operation.is('/') || operation.is('%')) && other == 0)
      operation.where.fail("this is a division by zero");
    const std::int64_t power = std::int64_t{1} << std::clamp<std::int64_t>(other, 0, 31);
    value = operation.is('+')    ? value + other
            : operation.is('-')  ? value - other
            : operation.is('*')  ? value * other
            : operation.is('/')  ? value / other
            : operation.is('%')  ? value % other
            : operation.is("<<") ? value * power
                                 : value / power;
  }
}

}  // namespace

bool read_number(module_builder& scope, std::vector<bit>& bits) {
  const token first = scope.in.take();
  std::uint64_t width = unsized_bits;
  const token based = first.kind == token_kind::based_number ? first : scope.in.next();
  std::vector<bit> digits;
  if (first.kind == token_kind::based_number) {
    digits = bits_of_based(first);
  } else if (scope.in.next().kind == token_kind::based_number) {
    width = decimal_value(first.text, first.where);
    first.where.check_limit(width, limits::bus_bits, "bits in a number");
    if (width == 0) first.where.fail("a number needs at least one bit");
    digits = bits_of_based(scope.in.take());
  } else {
    digits = bits_of_value(decimal_value(first.text, first.where));
  }
  scope.spend(width);
  const std::size_t kept = std::min<std::size_t>(width, digits.size());
  bits.insert(bits.end(), width - kept, digits[0] == bit_1 ? bit_0 : digits[0]);
  bits.insert(bits.end(), digits.end() - kept, digits.end());
  return based.kind != token_kind::based_number || based.text[1] == 's' || based.text[1] == 'S';
}

void resize(std::vector<bit>& bits, std::size_t width, bool is_signed) {
  if (bits.size() < width)
    bits.insert(bits.begin(), width - bits.size(), is_signed ? bit{bits[0]} : bit_0);
  bits.erase(bits.begin(), bits.end() - width);
}

bool whole_digits(std::span<const bit> bits) {
  return !bits.empty() && std::ranges::max(bits) <= bit_1;
}

std::optional<std::int64_t> whole_number(std::span<const bit> bits) {
  std::int64_t value = 0;
  for (const bit digit : bits) {
    value = 2 * value + digit;
    if (digit > bit_1 || value >> 31 != 0) return std::nullopt;
  }
  return value;
}

std::int32_t read_constant(module_builder& scope) { return constant_above(scope, 0); }

std::optional<bit_range> read_range(module_builder& scope) {
  if (!scope.in.accept('[')) return std::nullopt;
  bit_range range{read_constant(scope)};
  scope.in.expect(':');
  range.right = read_constant(scope);
  scope.in.where().check_limit(range.width(), limits::bus_bits, "bits in a bus");
  scope.in.expect(']');
  return range;
}

}  // namespace scanfeed::verilog
