#include "model/circuit/readers/verilog/expression.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/verilog/constants.hpp"

namespace scanfeed::verilog {
namespace {

/// The operand that is being read is the end of `bits`, from `start` on.
struct operand_bits {
  std::vector<bit>& bits;
  std::size_t start;

  std::vector<bit> take() const {
    std::vector<bit> taken(bits.begin() + start, bits.end());
    bits.resize(start);
    return taken;
  }
};

bit reduced(module_builder& scope, std::string_view gate, std::span<const bit> bits) {
  return bits.size() == 1 ? bits[0] : scope.add_gate(gate, bits);
}

bool comes_from_an_operator(const module& built, bit value) {
  const auto after = std::ranges::upper_bound(built.wires, value, {}, &wire::first);
  return after != built.wires.begin() && std::prev(after)->name.empty();
}

/// Pads with zeros. That would be wrong for `~a`, where Verilog pads `a` instead.
void widen(module_builder& scope, std::vector<bit>& bits, std::size_t width) {
  if (bits.size() >= width) return;
  if (comes_from_an_operator(scope.built, bits[0]))
    throw behaviour_found(scope.in.where(), "an operator whose result must be widened");
  scope.spend(width);
  bits.insert(bits.begin(), width - bits.size(), bit_0);
}

void read_selection(module_builder& scope, std::string_view name, std::vector<bit>& bits) {
  token_stream& in = scope.in;
  const text_place where = in.where();
  in.skip();
  bit_range part{read_constant(scope)};
  part.right = in.accept(':') ? read_constant(scope) : part.left;
  in.expect(']');
  const wire* bus = scope.find(name);
  if (bus == nullptr || !bus->range)
    where.fail(fmt::format("{} is not declared as a bus", quoted_name(name)));
  const auto [left, right] = *bus->range;
  const bool is_inside = std::min(part.left, part.right) >= std::min(left, right) &&
                         std::max(part.left, part.right) <= std::max(left, right);
  if (!is_inside || (part.width() > 1 && (part.left < part.right) != (left < right))) {
    where.fail(fmt::format("[{}:{}] is no part of {}, which is declared as [{}:{}]", part.left,
                           part.right, quoted_name(name), left, right));
  }
  scope.spend(part.width());
  const bit first = bus->first + std::abs(part.left - left);
  for (bit at = 0; at < part.width(); ++at) bits.push_back(first + at);
}

void read_named(module_builder& scope, std::vector<bit>& bits) {
  token_stream& in = scope.in;
  const text_place where = in.where();
  const std::string_view name = in.name("a wire or a number");
  if (in.next().is('(') || in.next().is('.'))
    throw behaviour_found(where, "the call of or path through " + quoted_name(name));
  if (const auto found = scope.parameters.find(name); found != scope.parameters.end()) {
    const std::optional<std::int64_t> value = found->second;
    if (!value || *value >> 1 != 0)
      throw behaviour_found(where, "the parameter " + quoted_name(name));
    return bits.push_back(*value);
  }
  if (in.next().is('[')) return read_selection(scope, name, bits);
  const wire& whole = scope.use(name);
  if (whole.range) scope.spend(whole.width());
  for (bit at = 0; at < whole.width(); ++at) bits.push_back(whole.first + at);
}

void read_concatenation(module_builder& scope, std::vector<bit>& bits) {
  token_stream& in = scope.in;
  const operand_bits whole{bits, bits.size()};
  read_expression(scope, bits);
  if (in.next().is('{')) {
    const std::optional<std::int64_t> count = whole_number(whole.take());
    if (!count || *count == 0) throw behaviour_found(in.where(), "this count of repeats");
    read_expression(scope, bits);
    const std::vector<bit> part = whole.take();
    scope.spend(*count * part.size());
    for (std::int64_t copy = 0; copy < *count; ++copy)
      bits.insert(bits.end(), part.begin(), part.end());
  }
  while (in.accept(',')) read_expression(scope, bits);
  in.expect('}');
}

std::string_view gate_for(const token& operation) {
  if (operation.is('&') || operation.is("&&")) return "and";
  if (operation.is('|') || operation.is("||")) return "or";
  return operation.is('^') || operation.text[0] == '!' ? "xor" : "xnor";
}

void read_operand(module_builder& scope, std::vector<bit>& bits) {
  token_stream& in = scope.in;
  if (in.next().is_name()) return read_named(scope, bits);
  if (in.next().kind == token_kind::number || in.next().kind == token_kind::based_number)
    return read_number(scope, bits);
  const nesting_guard guard(scope.nesting, in.where(), "nested brackets");
  if (in.accept('{')) return read_concatenation(scope, bits);
  if (in.accept('(')) {
    read_expression(scope, bits);
    return in.expect(')');
  }
  if (in.next().is('-') || in.next().is('+') || in.next().kind == token_kind::string)
    throw behaviour_found(in.where(), excerpt(in.next().text));
  if (!is_one_of(in.next().text, "~ ! & | ^ ~^ ^~")) in.fail_expecting("a wire or a number");
  const token operation = in.take();
  const operand_bits operand{bits, bits.size()};
  read_operand(scope, bits);
  const std::vector<bit> value = operand.take();
  if (operation.is('~')) {
    for (const bit each : value) bits.push_back(scope.add_gate("not", {each}));
  } else {
    bits.push_back(scope.add_gate(operation.is('!') ? "nor" : gate_for(operation), value));
  }
}

int precedence_of(const token& operation) {
  if (operation.kind != token_kind::symbol) return 0;
  switch (operation.text[0]) {
    case '|':
      return operation.is('|') ? 3 : 1;
    case '&':
      return operation.is('&') ? 5 : 2;
    case '^':
      return 4;
    case '~':
      return operation.is('~') ? 0 : 4;
    case '=':
    case '!':
      return operation.text.size() > 1 ? 6 : 0;
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
    case '<':
    case '>':
      throw behaviour_found(operation.where, "the operator " + excerpt(operation.text));
    default:
      return 0;
  }
}

void read_above(module_builder& scope, std::vector<bit>& bits, int precedence) {
  const operand_bits operand{bits, bits.size()};
  read_operand(scope, bits);
  while (precedence_of(scope.in.next()) > precedence) {
    const token operation = scope.in.take();
    std::vector<bit> left = operand.take();
    std::vector<bit> right;
    read_above(scope, right, precedence_of(operation));
    if (operation.is("&&") || operation.is("||")) {
      left = {reduced(scope, "or", left)};
      right = {reduced(scope, "or", right)};
    }
    widen(scope, left, right.size());
    widen(scope, right, left.size());
    for (std::size_t at = 0; at < left.size(); ++at)
      bits.push_back(scope.add_gate(gate_for(operation), {left[at], right[at]}));
    if (operation.text[0] == '=' || operation.text[0] == '!')
      bits.push_back(reduced(scope, operation.text[0] == '=' ? "and" : "or", operand.take()));
  }
}

}  // namespace

void read_expression(module_builder& scope, std::vector<bit>& bits) {
  const operand_bits operand{bits, bits.size()};
  read_above(scope, bits, 0);
  if (!scope.in.accept('?')) return;
  const nesting_guard guard(scope.nesting, scope.in.where(), "nested conditions");
  const bit select = reduced(scope, "or", operand.take());
  std::vector<bit> at_one;
  std::vector<bit> at_zero;
  read_expression(scope, at_one);
  scope.in.expect(':');
  read_expression(scope, at_zero);
  widen(scope, at_one, at_zero.size());
  widen(scope, at_zero, at_one.size());
  for (std::size_t at = 0; at < at_one.size(); ++at) {
    bits.push_back(at_zero[at] == bit_z  ? scope.add_gate("bufif1", {at_one[at], select})
                   : at_one[at] == bit_z ? scope.add_gate("bufif0", {at_zero[at], select})
                                         : scope.add_gate("?:", {select, at_zero[at], at_one[at]}));
  }
}

void read_target(module_builder& scope, std::vector<bit>& bits) {
  const text_place where = scope.in.where();
  const std::size_t gates = scope.built.instances.size();
  read_operand(scope, bits);
  if (gates != scope.built.instances.size() || std::ranges::min(bits) < first_wire_bit)
    where.fail("only wires can be assigned to");
}

bit read_condition(module_builder& scope) {
  std::vector<bit> bits;
  read_expression(scope, bits);
  return reduced(scope, "or", bits);
}

std::vector<bit> read_value(module_builder& scope, std::size_t width) {
  std::vector<bit> bits;
  read_expression(scope, bits);
  widen(scope, bits, width);
  bits.erase(bits.begin(), bits.end() - width);
  return bits;
}

}  // namespace scanfeed::verilog
