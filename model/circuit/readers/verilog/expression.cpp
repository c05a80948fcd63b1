#include "model/circuit/readers/verilog/expression.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/verilog/constants.hpp"

namespace scanfeed::verilog {
namespace {

/// Verilog widens the operands of `~ & | ^ ?:` before it applies them, to the widest of them all
/// and of what is assigned to, and with their signs only if all are signed. So these operators wait
/// in postfix order until the whole expression has been read.
class waiting_expression {
 public:
  void add_operand(number_bits operand) {
    width_ = std::max(width_, operand.bits.size());
    is_signed_ = is_signed_ && operand.is_signed;
    steps_.push_back({.bits = std::move(operand.bits)});
  }
  /// "not" takes one operand, and the other gates two. For "?:", `select` chooses between them.
  void add_gate(std::string_view gate, bit select = no_bit) { steps_.push_back({gate, select}); }

  void append(waiting_expression other) {
    width_ = std::max(width_, other.width_);
    is_signed_ = is_signed_ && other.is_signed_;
    std::ranges::move(other.steps_, std::back_inserter(steps_));
  }

  number_bits value(module_builder& scope) && {
    const std::size_t width = width_;
    number_bits made{.is_signed = is_signed_};
    made.bits = std::move(*this).bits(scope, width);
    return made;
  }

  /// No bit depends on those at its left, so gates are made only for the bits that are wanted.
  std::vector<bit> bits(module_builder& scope, std::size_t width) && {
    std::vector<std::vector<bit>> stack;
    for (step& next : steps_) {
      if (next.gate.empty()) {
        scope.spend(width);
        resize(stack.emplace_back(std::move(next.bits)), width, is_signed_);
      } else if (next.gate == "not") {
        for (bit& each : stack.back()) each = scope.add_gate("not", {each});
      } else {
        const std::vector<bit> second = std::move(stack.back());
        stack.pop_back();
        for (std::size_t at = 0; at < width; ++at)
          stack.back()[at] = applied(scope, next, stack.back()[at], second[at]);
      }
    }
    return std::move(stack.back());
  }

 private:
  struct step {
    std::string_view gate;
    bit select = no_bit;
    std::vector<bit> bits;
  };

  static bit applied(module_builder& scope, const step& next, bit first, bit second) {
    if (next.select == no_bit) return scope.add_gate(next.gate, {first, second});
    if (second == bit_z) return scope.add_gate("bufif1", {first, next.select});
    if (first == bit_z) return scope.add_gate("bufif0", {second, next.select});
    return scope.add_gate("?:", {next.select, second, first});
  }

  std::vector<step> steps_;
  std::size_t width_ = 0;
  bool is_signed_ = true;
};

waiting_expression read_waiting(module_builder& scope);

waiting_expression operand_of(number_bits value) {
  waiting_expression made;
  made.add_operand(std::move(value));
  return made;
}

/// `gate` is "and" or "or".
bit reduced(module_builder& scope, std::string_view gate, std::vector<bit> bits) {
  const bit neutral = gate == "and" ? bit_1 : bit_0;
  std::erase(bits, neutral);
  return bits.empty() ? neutral : bits.size() == 1 ? bits[0] : scope.add_gate(gate, bits);
}

bit truth_of(module_builder& scope, waiting_expression formula) {
  return reduced(scope, "or", std::move(formula).value(scope).bits);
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

/// Each of these appends the bits, and says whether they are signed.
bool read_cast(module_builder& scope, std::string_view name, std::vector<bit>& bits) {
  const nesting_guard guard(scope.nesting, scope.in.where(), "nested brackets");
  scope.in.skip();
  read_expression(scope, bits);
  scope.in.expect(')');
  return name == "$signed";
}

bool read_named(module_builder& scope, std::vector<bit>& bits) {
  token_stream& in = scope.in;
  const text_place where = in.where();
  const std::string_view name = in.name("a wire or a number");
  if (in.next().is('(') && is_one_of(name, "$signed $unsigned"))
    return read_cast(scope, name, bits);
  if (in.next().is('(') || in.next().is('.'))
    throw behaviour_found(where, "the call of or path through " + quoted_name(name));
  if (const auto found = scope.parameters.find(name); found != scope.parameters.end()) {
    const number_bits& value = found->second;
    if (value.bits.empty() || in.next().is('['))
      throw behaviour_found(where, "this use of the parameter " + quoted_name(name));
    scope.spend(value.bits.size());
    bits.insert(bits.end(), value.bits.begin(), value.bits.end());
    return value.is_signed;
  }
  if (in.next().is('[')) {
    read_selection(scope, name, bits);
    return false;
  }
  const wire& whole = scope.use(name);
  if (whole.range) scope.spend(whole.width());
  for (bit at = 0; at < whole.width(); ++at) bits.push_back(whole.first + at);
  return whole.is_signed;
}

std::vector<bit> read_concatenation(module_builder& scope) {
  token_stream& in = scope.in;
  std::vector<bit> bits;
  read_expression(scope, bits);
  if (in.next().is('{')) {
    const std::optional<std::int64_t> count = whole_number(bits);
    if (!count || *count == 0) throw behaviour_found(in.where(), "this count of repeats");
    const std::vector<bit> part = read_number_bits(scope).bits;
    scope.spend(*count * part.size());
    bits.clear();
    for (std::int64_t copy = 0; copy < *count; ++copy)
      bits.insert(bits.end(), part.begin(), part.end());
  }
  while (in.accept(',')) read_expression(scope, bits);
  in.expect('}');
  return bits;
}

std::string_view gate_for(const token& operation) {
  if (operation.is('&') || operation.is("&&")) return "and";
  if (operation.is('|') || operation.is("||")) return "or";
  return operation.is('^') || operation.text[0] == '!' ? "xor" : "xnor";
}

waiting_expression read_operand(module_builder& scope) {
  token_stream& in = scope.in;
  const token_kind kind = in.next().kind;
  if (in.next().is_name() || kind == token_kind::number || kind == token_kind::based_number) {
    number_bits value;
    value.is_signed =
        in.next().is_name() ? read_named(scope, value.bits) : read_number(scope, value.bits);
    return operand_of(std::move(value));
  }
  const nesting_guard guard(scope.nesting, in.where(), "nested brackets");
  if (in.accept('{')) return operand_of({read_concatenation(scope)});
  if (in.accept('(')) {
    waiting_expression inner = read_waiting(scope);
    in.expect(')');
    return inner;
  }
  if (in.next().is('-') || in.next().is('+') || kind == token_kind::string)
    throw behaviour_found(in.where(), excerpt(in.next().text));
  if (!is_one_of(in.next().text, "~ ! & | ^ ~^ ^~")) in.fail_expecting("a wire or a number");
  const token operation = in.take();
  // The scanner has no token for the reductions `~&` and `~|`, which give one bit.
  const bool reduces = in.next().is('&') || in.next().is('|');
  waiting_expression operand = read_operand(scope);
  if (operation.is('~') && !reduces) {
    operand.add_gate("not");
    return operand;
  }
  const bool inverts = operation.is('!') || operation.is('~');
  return operand_of({{scope.add_gate(inverts ? "nor" : gate_for(operation),
                                     std::move(operand).value(scope).bits)}});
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

bit compared(module_builder& scope, const token& operation, waiting_expression left,
             waiting_expression right) {
  left.append(std::move(right));
  left.add_gate(gate_for(operation));
  return reduced(scope, operation.text[0] == '=' ? "and" : "or", std::move(left).value(scope).bits);
}

/// Reads the operators that follow `left` and bind more tightly than `precedence`.
waiting_expression read_above(module_builder& scope, waiting_expression left, int precedence) {
  while (precedence_of(scope.in.next()) > precedence) {
    const token operation = scope.in.take();
    waiting_expression right = read_above(scope, read_operand(scope), precedence_of(operation));
    if (operation.is("&&") || operation.is("||")) {
      left =
          operand_of({{scope.add_gate(gate_for(operation), {truth_of(scope, std::move(left)),
                                                            truth_of(scope, std::move(right))})}});
    } else if (operation.text[0] == '=' || operation.text[0] == '!') {
      left = operand_of({{compared(scope, operation, std::move(left), std::move(right))}});
    } else {
      left.append(std::move(right));
      left.add_gate(gate_for(operation));
    }
  }
  return left;
}

waiting_expression read_after(module_builder& scope, waiting_expression first) {
  waiting_expression condition = read_above(scope, std::move(first), 0);
  if (!scope.in.accept('?')) return condition;
  const nesting_guard guard(scope.nesting, scope.in.where(), "nested conditions");
  const bit select = truth_of(scope, std::move(condition));
  waiting_expression choice = read_waiting(scope);
  scope.in.expect(':');
  choice.append(read_waiting(scope));
  choice.add_gate("?:", select);
  return choice;
}

waiting_expression read_waiting(module_builder& scope) {
  return read_after(scope, read_operand(scope));
}

}  // namespace

void read_expression(module_builder& scope, std::vector<bit>& bits) {
  number_bits value;
  if (scope.in.next().is_name()) {
    // Nearly all of a netlist is connections of one name.
    const std::size_t start = bits.size();
    const bool is_signed = read_named(scope, bits);
    if (scope.in.next().is(')') || scope.in.next().is(',')) return;
    value = {{bits.begin() + start, bits.end()}, is_signed};
    bits.resize(start);
    value = read_after(scope, operand_of(std::move(value))).value(scope);
  } else {
    value = read_number_bits(scope);
  }
  bits.insert(bits.end(), value.bits.begin(), value.bits.end());
}

number_bits read_number_bits(module_builder& scope) { return read_waiting(scope).value(scope); }

void read_target(module_builder& scope, std::vector<bit>& bits) {
  const text_place where = scope.in.where();
  const std::size_t gates = scope.built.instances.size();
  const std::vector<bit> target = read_operand(scope).value(scope).bits;
  if (gates != scope.built.instances.size() || std::ranges::min(target) < first_wire_bit)
    where.fail("only wires can be assigned to");
  bits.insert(bits.end(), target.begin(), target.end());
}

bit read_condition(module_builder& scope) { return truth_of(scope, read_waiting(scope)); }

std::vector<bit> read_value(module_builder& scope, std::size_t width) {
  return read_waiting(scope).bits(scope, width);
}

}  // namespace scanfeed::verilog
