#include "compressor/readers/stil/quantities.hpp"

#include <array>
#include <charconv>

#include "compressor/readers/input/text_input.hpp"
#include "compressor/readers/stil/syntax.hpp"

namespace scanfeed::stil {
namespace {

std::optional<double> literal(std::string_view text) {
  constexpr std::string_view prefixes = "fpnumkKMG";
  constexpr std::array factors = {1e-15, 1e-12, 1e-9, 1e-6, 1e-3, 1e3, 1e3, 1e6, 1e9};
  double number = 0;
  const auto parsed = std::from_chars(text.begin(), text.end(), number);
  if (parsed.ec != std::errc()) return std::nullopt;
  std::string_view unit = trimmed({parsed.ptr, text.end()});
  if (const std::size_t prefix = unit.empty() ? prefixes.npos : prefixes.find(unit[0]);
      prefix != prefixes.npos) {
    number *= factors[prefix];
    unit.remove_prefix(1);
  }
  if (unit.empty() || unit == "s" || unit == "S" || unit == "Hz") return number;
  return std::nullopt;
}

std::optional<double> variable(const std::string& name, const signal_scope& scope,
                               const place& where, const variable_values& values, unsigned depth) {
  if (const auto set = values.find(name); set != values.end()) return set->second;
  if (const statement* integer = scope.find("Variables", name, where)) {
    const statement* initial = integer->find("InitialValue");
    const std::string text = integer->value.value_or(initial == nullptr ? "" : initial->name(1));
    return evaluate_quantity(text, scope, where, values, depth + 1);
  }
  const statement* definition = scope.find("Category", name, where);
  if (definition == nullptr) return std::nullopt;
  if (definition->value)
    return evaluate_quantity(*definition->value, scope, where, values, depth + 1);
  const statement* selector = scope.find("Selector", name, where);
  const statement* choice = definition->find(selector == nullptr ? "Typ" : selector->name(1));
  if (choice == nullptr) return std::nullopt;
  return evaluate_quantity(choice->name(1), scope, where, values, depth + 1);
}

}  // namespace

std::optional<double> evaluate_quantity(std::string_view text, const signal_scope& scope,
                                        const place& where, const variable_values& values,
                                        unsigned depth) {
  where.check_limit(depth, limits::stil_nesting, "variables within variables");
  scope.budget().spend(work_budget::statement_steps * (text.size() + 1), where);
  const auto terms = parse_expression(trimmed(text), where);
  if (!terms) return std::nullopt;
  std::vector<double> stack;
  for (const auto& [operation, operand] : *terms) {
    if (operation == 0) {
      const bool is_number = operand[0] == '.' || (operand[0] >= '0' && operand[0] <= '9');
      const auto value =
          is_number ? literal(operand) : variable(unquoted(operand), scope, where, values, depth);
      if (!value) return std::nullopt;
      stack.push_back(*value);
    } else if (operation == '~') {
      stack.back() = -stack.back();
    } else {
      const double right = stack.back();
      stack.pop_back();
      if (operation == '/' && right == 0) return std::nullopt;
      if (operation == '+') stack.back() += right;
      if (operation == '-') stack.back() -= right;
      if (operation == '*') stack.back() *= right;
      if (operation == '/') stack.back() /= right;
    }
  }
  return stack.back();
}

}  // namespace scanfeed::stil
