#include "model/circuit/readers/verilog/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/circuit/readers/verilog/constants.hpp"
#include "model/circuit/readers/verilog/expression.hpp"

namespace scanfeed::verilog {
namespace {

constexpr std::size_t integer_bits = 32;

/// Whether `read` takes all tokens of the formula, and nothing more.
bool reads_whole(token_stream& in, const std::vector<token>& formula, const auto& read) {
  const token end{token_kind::symbol, ";", in.where()};
  in.put_back({end});
  in.put_back(formula);
  bool is_whole = true;
  try {
    read();
  } catch (const behaviour_found&) {
    is_whole = false;
  } catch (const input_error&) {
    is_whole = false;
  }
  for (; in.next().text.data() != end.text.data(); in.skip()) {
    if (in.next().kind == token_kind::end) in.fail_expecting("';'");
    is_whole = false;
  }
  in.skip();
  return is_whole;
}

/// Most parameters of cell models are delays and texts, which nothing here needs. They get no bits.
number_bits read_parameter_value(module_builder& scope) {
  token_stream& in = scope.in;
  const std::vector<token> formula = in.take_until(",);");
  const auto names_no_constant = [&](const token& word) {
    if (!word.is_name()) return false;
    const auto found = scope.parameters.find(word.text);
    return found == scope.parameters.end() || !whole_digits(found->second.bits);
  };
  number_bits value;
  if (formula.empty()) return value;
  if (std::ranges::none_of(formula, names_no_constant) &&
      reads_whole(in, formula, [&] { value = read_number_bits(scope); }) &&
      std::ranges::max(value.bits) < first_wire_bit) {
    return value;
  }
  std::int32_t number = 0;
  if (!reads_whole(in, formula, [&] { number = read_constant(scope); })) return {};
  value = {.is_signed = true};
  for (std::size_t place = integer_bits; place-- > 0;) value.bits.push_back(number >> place & 1);
  return value;
}

/// The type that stands before a parameter's name, which lasts for the rest of its list.
struct parameter_type {
  std::optional<std::size_t> width;
  bool is_signed = false;

  void impose_on(number_bits& value) const {
    if (width && !value.bits.empty()) resize(value.bits, *width, value.is_signed);
    if (width || is_signed) value.is_signed = is_signed;
  }
};

parameter_type read_parameter_type(module_builder& scope) {
  token_stream& in = scope.in;
  parameter_type type;
  if (in.accept("integer") || in.accept("int")) type = {integer_bits, true};
  if (in.accept("bit") || in.accept("logic")) type.width = 1;
  if (in.accept("signed")) type.is_signed = true;
  if (in.accept("unsigned")) type.is_signed = false;
  if (const std::optional<bit_range> range = read_range(scope)) type.width = range->width();
  scope.spend(type.width.value_or(0));
  return type;
}

}  // namespace

void read_parameters(module_builder& scope, bool is_local) {
  token_stream& in = scope.in;
  std::optional<parameter_type> type;
  do {
    if (in.next().is("parameter") || in.next().is("localparam")) {
      is_local = in.take().is("localparam");
      type.reset();
    }
    if (!type) type = read_parameter_type(scope);
    const std::vector<token> declaration = in.take_until("=");
    if (declaration.empty()) in.fail_expecting("a parameter's name");
    in.skip();
    const std::string_view name = declaration.back().text;
    number_bits value = read_parameter_value(scope);
    if (!is_local) {
      std::vector<std::string_view>& known = scope.built.parameter_names;
      scope.spend(scope.settings.size());
      for (const parameter_setting& given : scope.settings) {
        const bool is_meant =
            given.path.empty() ? given.position == known.size() : given.path == std::vector{name};
        if (is_meant) value = given.value;
      }
      known.push_back(name);
    }
    type->impose_on(value);
    scope.parameters[name] = std::move(value);
  } while (in.accept(','));
}

std::vector<parameter_setting> read_settings(module_builder& scope) {
  token_stream& in = scope.in;
  std::vector<parameter_setting> settings;
  if (!in.next().is('#')) return settings;
  const token mark = in.take();
  if (!in.accept('(')) {
    in.put_back({mark});
    in.skip_delay();
    return settings;
  }
  do {
    parameter_setting given{.position = settings.size(), .where = in.where()};
    const bool is_named = in.accept('.');
    if (is_named) {
      given.path = {in.name("a parameter's name")};
      in.expect('(');
    }
    const bool is_left_out = in.next().is(')');
    given.value = read_parameter_value(scope);
    if (is_named) in.expect(')');
    if (!is_left_out) settings.push_back(std::move(given));
  } while (in.accept(','));
  in.expect(')');
  return settings;
}

void read_defparams(module_builder& scope) {
  token_stream& in = scope.in;
  do {
    parameter_setting given{.where = in.where()};
    do given.path.push_back(in.name("the path of a parameter"));
    while (in.accept('.'));
    if (!in.accept('=')) throw behaviour_found(given.where, "a 'defparam' with an index");
    given.value = read_parameter_value(scope);
    scope.defparams.push_back(std::move(given));
  } while (in.accept(','));
}

void pass_settings_down(module_builder& scope) {
  module& built = scope.built;
  // What is set from further out comes last, and so wins.
  for (const parameter_setting& given : scope.settings)
    if (given.path.size() > 1) scope.defparams.push_back(given);
  if (scope.defparams.empty()) return;
  std::map<std::string_view, std::uint32_t> instances;
  for (std::uint32_t at = 0; at < built.instances.size(); ++at)
    instances[built.instances[at].name] = at;
  for (parameter_setting& given : scope.defparams) {
    std::vector<std::string_view>& path = given.path;
    if (path.size() > 2 && path[0] == built.name && !instances.contains(path[0]))
      path.erase(path.begin());
    const auto found = instances.find(path[0]);
    if (path.size() < 2 || found == instances.end()) {
      given.where.fail(fmt::format("this defparam names {}, which is no instance of {}",
                                   quoted_name(path[0]), quoted_name(built.name)));
    }
    path.erase(path.begin());
    built.settings[found->second].push_back(std::move(given));
  }
}

}  // namespace scanfeed::verilog
