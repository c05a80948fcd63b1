#include "model/circuit/readers/verilog/read_modules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/verilog/always_block.hpp"
#include "model/circuit/readers/verilog/constants.hpp"
#include "model/circuit/readers/verilog/expression.hpp"
#include "model/circuit/readers/verilog/parameters.hpp"
#include "model/circuit/readers/verilog/primitive_table.hpp"
#include "model/circuit/readers/verilog/statements.hpp"

namespace scanfeed::verilog {
namespace {

enum class item_kind : std::uint8_t {
  port,
  wire,
  assign,
  parameter,
  defparam,
  ignored,
  variable,
  process,
  behaviour,
  other
};

/// What a keyword begins.
item_kind kind_of_item(const token& first) {
  static const auto table = [] {
    std::pair<name_table, std::vector<item_kind>> keywords;
    const auto add = [&](item_kind kind, std::string_view words) {
      while (!words.empty()) {
        keywords.first.add(take_word(words));
        keywords.second.push_back(kind);
      }
    };
    add(item_kind::port, "input output inout");
    add(item_kind::wire,
        "wire tri uwire wand wor triand trior trireg tri0 tri1 supply0 supply1 reg logic");
    add(item_kind::assign, "assign");
    add(item_kind::parameter, "parameter localparam");
    add(item_kind::ignored, "specparam timeunit timeprecision");
    add(item_kind::defparam, "defparam");
    add(item_kind::variable, "integer real realtime time event");
    add(item_kind::process, "always always_ff initial");
    add(item_kind::behaviour,
        "always_comb always_latch function task generate genvar if for case begin typedef import "
        "enum struct "
        "tranif0 tranif1 rtranif0 rtranif1");
    return keywords;
  }();
  const auto found = first.kind == token_kind::word ? table.first.find(first.text) : std::nullopt;
  return found ? table.second[*found] : item_kind::other;
}

class module_reader {
 public:
  module_reader(token_stream& tokens, module& target, bool is_primitive,
                std::span<const parameter_setting> settings = {})
      : in_(tokens), built_(target), scope_(tokens, target), is_primitive_(is_primitive) {
    scope_.settings = settings;
  }

  void read() {
    try {
      read_header();
      while (!at_end()) read_item();
      pass_settings_down(scope_);
    } catch (const behaviour_found& stop) {
      built_.unread = stop.found;
      read_only_ports();
    }
    built_.text.body_end = in_.next().text.data();
    scope_.finish();
    if (built_.unread && !built_.is_cell) return;
    try {
      for (const std::vector<token>& port : header_) built_.ports.push_back(read_port(port));
    } catch (const behaviour_found& stop) {
      stop.found.where.fail(stop.found.what + " cannot stand in a list of ports");
    }
    if (is_primitive_ && !built_.table) built_.where.fail("this primitive has no table");
  }

  bool at_end() const {
    if (in_.next().kind == token_kind::end || in_.next().is("module"))
      in_.fail_expecting(is_primitive_ ? "'endprimitive'" : "'endmodule'");
    return in_.next().is(is_primitive_ ? "endprimitive" : "endmodule");
  }

 private:
  void read_header() {
    if (in_.accept('#')) {
      in_.expect('(');
      in_.prolong_record();
      if (!in_.next().is(')')) read_parameters(scope_, false);
      in_.expect(')');
    }
    const bool has_list = in_.accept('(');
    if (has_list && !in_.next().is(')')) {
      built_.text.declares_ports_in_header = kind_of_item(in_.next()) == item_kind::port;
      if (built_.text.declares_ports_in_header) {
        read_declaration(true);
      } else {
        // These name wires whose widths are declared later.
        do header_.push_back(in_.take_until(",)"));
        while (in_.accept(','));
      }
    }
    built_.text.ports_end = in_.next().text.data();
    if (has_list) in_.expect(')');
    built_.text.header_end = in_.next().text.data();
    in_.expect(';');
  }

  module_port read_port(std::vector<token> tokens) {
    module_port port;
    if (tokens.empty()) return port;
    const token first = tokens[0];
    const auto named = std::find_if(tokens.begin() + (first.is('.') && tokens.size() > 1 ? 2 : 0),
                                    tokens.end(), std::mem_fn(&token::is_name));
    const wire* inner = named == tokens.end() ? nullptr : scope_.find(named->text);
    if (named != tokens.end() && (inner == nullptr || !inner->direction)) {
      named->where.fail(fmt::format("the port {} is not declared as input, output or inout",
                                    quoted_name(named->text)));
    }
    if (inner != nullptr) port = {inner->name, *inner->direction, inner->range};
    tokens.push_back({token_kind::symbol, ",", first.where});
    in_.put_back(tokens);
    if (in_.accept('.')) {
      port.name = in_.name("a port's name");
      in_.expect('(');
      if (!in_.next().is(')')) read_target(scope_, port.bits);
      in_.expect(')');
    } else {
      read_target(scope_, port.bits);
    }
    in_.expect(',');
    if (port.bits.size() != (port.range ? port.range->width() : 1)) {
      port.range.reset();
      if (port.bits.size() > 1) port.range = bit_range{static_cast<int>(port.bits.size() - 1), 0};
    }
    return port;
  }

  /// A behavioural cell is a black box, which still needs its ports.
  void read_only_ports() {
    while (!at_end()) {
      if (in_.accept("function")) {
        in_.skip_past("endfunction");
      } else if (in_.accept("task")) {
        in_.skip_past("endtask");
      } else if (built_.is_cell && kind_of_item(in_.next()) == item_kind::port) {
        try {
          read_declaration(false);
        } catch (const behaviour_found& stop) {
          stop.found.where.fail(stop.found.what + " cannot be worked out");
        }
      } else {
        in_.skip();
      }
    }
  }

  void read_item() {
    switch (kind_of_item(in_.next())) {
      case item_kind::port:
      case item_kind::wire:
        read_declaration(false);
        break;
      case item_kind::assign:
        read_assignments();
        break;
      case item_kind::parameter:
        if (in_.next().is("parameter")) in_.prolong_record();
        read_parameters(scope_, false);
        break;
      case item_kind::defparam:
        in_.skip();
        read_defparams(scope_);
        break;
      case item_kind::variable:
        if (!built_.is_cell) throw behaviour_found(in_.where(), quoted_name(in_.next().text));
        [[fallthrough]];
      case item_kind::ignored:
        in_.take_until(";");
        break;
      case item_kind::process:
        return read_process();
      case item_kind::behaviour:
        throw behaviour_found(in_.where(), quoted_name(in_.next().text));
      case item_kind::other:
        if (in_.accept("specify")) return read_specify();
        if (is_primitive_ && in_.accept("table"))
          return read_table(scope_, std::max<std::size_t>(header_.size(), 1) - 1);
        if (!in_.next().is(';')) read_instances();
    }
    in_.expect(';');
  }

  void read_process() {
    const token keyword = in_.take();
    const procedural_text body = take_statement(scope_);
    if (!body.has_effect) return;
    if (!built_.is_cell) throw behaviour_found(keyword.where, quoted_name(keyword.text));
    // A chip's flip-flops have no value at the start, whatever their model says.
    if (keyword.is("initial")) return;
    in_.put_back(body.tokens);
    read_always_block(scope_);
  }

  void skip_strength() {
    if (!in_.next().is('(')) return;
    const token open = in_.take();
    if (!is_one_of(in_.next().text,
                   "supply0 supply1 strong0 strong1 pull0 pull1 weak0 weak1 highz0 highz1 small "
                   "medium large")) {
      return in_.put_back({open});
    }
    in_.take_until(")");
    in_.skip();
  }

  void read_declaration(bool in_header) {
    std::optional<pin_direction> direction;
    std::optional<bit_range> range;
    std::optional<bit> supply;
    bool is_signed = false;
    bool is_register = false;
    do {
      for (item_kind kind; (kind = kind_of_item(in_.next())) <= item_kind::wire;) {
        const token word = in_.take();
        if (kind == item_kind::port) {
          direction = word.is("input")    ? pin_direction::input
                      : word.is("output") ? pin_direction::output
                                          : pin_direction::inout;
        }
        if (word.text.starts_with("supply")) supply = word.is("supply1") ? bit_1 : bit_0;
        is_register = word.is("reg") && built_.is_cell;
        skip_strength();
        while (in_.accept("scalared") || in_.accept("vectored") || in_.accept("unsigned")) continue;
        is_signed = in_.accept("signed");
        range = read_range(scope_);
        in_.skip_delay();
      }
      if (in_header) header_.push_back({in_.next()});
      wire& declared = scope_.declare(in_.name("a name"), range);
      if (direction) declared.direction = direction;
      if (is_signed) declared.is_signed = true;
      const bool is_held = is_register && declared.direction != pin_direction::input;
      if (in_.next().is('[')) throw behaviour_found(in_.where(), "an array of words");
      const bit first = declared.first;
      const bit width = declared.width();
      std::vector<bit> value;
      if (supply) value.assign(width, *supply);
      if (is_held) value.assign(width, bit_x);
      if (in_.accept('=')) value = read_value(scope_, width);
      for (bit at = 0; at < value.size(); ++at) {
        if (is_held) {
          scope_.start_values[first + at] = value[at];
        } else {
          built_.assignments.emplace_back(first + at, value[at]);
        }
      }
    } while (in_.accept(','));
  }

  void read_assignments() {
    in_.skip();
    skip_strength();
    in_.skip_delay();
    do {
      bits_.clear();
      read_target(scope_, bits_);
      in_.expect('=');
      const std::vector<bit> value = read_value(scope_, bits_.size());
      for (std::size_t at = 0; at < value.size(); ++at)
        built_.assignments.emplace_back(bits_[at], value[at]);
    } while (in_.accept(','));
  }

  /// Where a token was written, with the backslash of an escaped name.
  static const char* start_of(const token& word) {
    return word.text.data() - (word.kind == token_kind::escaped_name ? 1 : 0);
  }

  void read_instances() {
    const char* start = start_of(in_.next());
    const bool is_switch = in_.next().is("tran") || in_.next().is("rtran");
    const std::string_view type = in_.name("a declaration, an instance or 'endmodule'");
    skip_strength();
    const std::vector<parameter_setting> settings = read_settings(scope_);
    do {
      instantiation instance{.where = in_.where(), .text_begin = start};
      if (!in_.next().is('(')) instance.name = in_.name("an instance's name");
      instance.range = read_range(scope_);
      instance.list_begin = in_.next().text.data();
      in_.expect('(');
      if (is_switch) {
        read_switch();
        continue;
      }
      if (!in_.next().is(')')) read_connections();
      instance.text_end = in_.next().text.data();
      in_.expect(')');
      scope_.spend(settings.size());
      if (!settings.empty()) built_.settings[built_.instances.size()] = settings;
      scope_.add_instance(type, instance);
      start = in_.next().text.data();
    } while (in_.accept(','));
  }

  void read_switch() {
    std::array<std::vector<bit>, 2> sides;
    read_target(scope_, sides[0]);
    in_.expect(',');
    read_target(scope_, sides[1]);
    if (sides[0].size() != sides[1].size())
      in_.where().fail("the sides of this tran differ in width");
    in_.expect(')');
    for (std::size_t at = 0; at < sides[0].size(); ++at)
      built_.joins.emplace_back(sides[0][at], sides[1][at]);
  }

  /// All are read before the first is added, since an operator in one adds an instance of its own.
  void read_connections() {
    bits_.clear();
    links_.clear();
    do {
      std::string_view port;
      const bool is_named = in_.accept('.');
      if (is_named) {
        port = in_.name("a pin's name");
        in_.expect('(');
      }
      if (!in_.next().is(')') && !in_.next().is(',')) read_expression(scope_, bits_);
      if (is_named) in_.expect(')');
      links_.emplace_back(port, bits_.size());
    } while (in_.accept(','));
    std::size_t start = 0;
    for (const auto& [port, end] : links_) {
      scope_.connect(port, std::span(bits_).subspan(start, end - start));
      start = end;
    }
  }

  /// Timing is skipped, but a timing check may be all that drives the delayed copies of its pins.
  void read_specify() {
    constexpr std::size_t first_delayed = 7;
    while (!in_.accept("endspecify")) {
      if (at_end()) in_.fail_expecting("'endspecify'");
      const token check = in_.take();
      if ((!check.is("$setuphold") && !check.is("$recrem")) || !in_.accept('(')) continue;
      std::vector<std::vector<token>> arguments;
      do arguments.push_back(in_.take_until(",)"));
      while (in_.accept(','));
      for (std::size_t at = first_delayed; at < arguments.size() && at < first_delayed + 2; ++at) {
        const std::vector<bit> delayed = checked_signal(arguments[at]);
        const std::vector<bit> pin = checked_signal(arguments[at - first_delayed]);
        for (std::size_t each = 0; each < delayed.size() && each < pin.size(); ++each)
          built_.joins.emplace_back(delayed[each], pin[each]);
      }
    }
  }

  /// The wire in an argument such as `posedge CK &&& enabled`.
  std::vector<bit> checked_signal(std::vector<token> argument) {
    const auto name = std::ranges::find_if(argument, [](const token& word) {
      return word.is_name() && !is_one_of(word.text, "posedge negedge edge");
    });
    std::vector<bit> bits;
    if (name == argument.end()) return bits;
    argument.erase(argument.begin(), name);
    argument.push_back({token_kind::symbol, ",", in_.where()});
    in_.put_back(argument);
    read_target(scope_, bits);
    in_.take_until(",");
    in_.skip();
    return bits;
  }

  token_stream& in_;
  module& built_;
  module_builder scope_;
  bool is_primitive_;
  std::vector<std::vector<token>> header_;
  std::vector<bit> bits_;
  /// A port's name, and where its bits end.
  std::vector<std::pair<std::string_view, std::size_t>> links_;
};

}  // namespace

std::vector<module> read_modules(preprocessor& source, bool is_library) {
  std::vector<module> modules;
  token_stream in(source);
  while (in.next().kind != token_kind::end) {
    if (in.accept(';')) continue;
    const bool is_primitive = in.next().is("primitive");
    if (!is_primitive && !in.next().is("module") && !in.next().is("macromodule"))
      in.fail_expecting(is_library ? "a Liberty library or a Verilog module" : "a Verilog module");
    module& next = modules.emplace_back();
    next.is_cell = is_library || is_primitive || source.defines_cells();
    next.text.begin = in.next().text.data();
    next.where = in.take().where;
    next.name = in.name("a module's name");
    in.begin_record(limits::tokens_before_parameters);
    module_reader reader(in, next, is_primitive);
    try {
      reader.read();
    } catch (const input_error& fault) {
      // Other values of its parameters may mend a module.
      if (!next.is_cell && next.parameter_names.empty()) throw;
      next.error = fault.what();
      while (!reader.at_end()) in.skip();
    }
    if (!next.parameter_names.empty()) next.tokens = in.record();
    in.skip();
    if (in.accept(':')) in.skip();
  }
  return modules;
}

module with_settings(preprocessor& source, const module& original,
                     std::span<const parameter_setting> settings) {
  for (const parameter_setting& given : settings) {
    // After behaviour, a cell's further parameters were not read.
    if (given.path.size() != 1 || original.unread || !original.error.empty() ||
        std::ranges::count(original.parameter_names, given.path[0]) > 0) {
      continue;
    }
    given.where.fail(fmt::format("{} has no parameter {}", quoted_name(original.name),
                                 quoted_name(given.path[0])));
  }
  token_stream in(source);
  source.spend(original.tokens.size() + original.bits + original.instances.size(), original.where);
  if (original.parameter_names.empty()) {
    module copy = original;
    module_builder scope(in, copy);
    scope.settings = settings;
    if (!copy.unread) pass_settings_down(scope);
    return copy;
  }
  if (original.tokens.empty())
    original.where.fail("this module's parameters stand too far down to be set; synthesise it");
  module made{.name = original.name, .where = original.where, .is_cell = original.is_cell};
  made.text.begin = original.text.begin;
  in.put_back(original.tokens);
  module_reader(in, made, false, settings).read();
  return made;
}

}  // namespace scanfeed::verilog
