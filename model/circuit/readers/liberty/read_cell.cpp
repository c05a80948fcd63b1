#include "model/circuit/readers/liberty/read_cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/finish_cell.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/netlist/truth_table.hpp"
#include "model/circuit/readers/liberty/cell_pins.hpp"
#include "model/circuit/readers/liberty/clock_gate.hpp"
#include "model/circuit/readers/liberty/statetable.hpp"

namespace scanfeed::liberty {
namespace {

using cell_logic::beyond_gates;
using cell_logic::logic_graph;

bool is_register(const statement& group) {
  return group.name == "ff" || group.name == "latch" || group.name == "ff_bank" ||
         group.name == "latch_bank";
}

/// Gives a cell with pins its behaviour. A `member` is the bit of a bank, bus or bundle that is
/// being built; a name that stands for several bits then means that one.
class behaviour_reader {
 public:
  behaviour_reader(const cell_pins& pins, cell_type& cell) : pins_(&pins), cell_(&cell) {}

  void read(const statement& group) {
    // Any function may name any state, so all are declared before the first is defined.
    std::vector<std::pair<const statement*, std::uint32_t>> stores;
    for (const statement& inner : group.body) {
      if (!is_register(inner) && inner.name != "statetable") continue;
      if (inner.values.size() < 2) inner.where.fail(inner.name + " needs two names");
      stores.emplace_back(&inner, cell_->storage.size());
      is_register(inner) ? declare_register(inner) : declare_table(inner);
    }
    for (const auto& [store, first] : stores)
      if (is_register(*store)) settle_second_variable(*store);
    for (const auto& [store, first] : stores)
      if (is_register(*store)) define_register(*store, first);
    for (const table_node& node : table_nodes_) define_table_node(node);
    for (const pin_source& source : pins_->sources) define_pin(source);
    cell_logic::finish_cell(*cell_, graph_);
  }

 private:
  /// A stored bit that a statetable describes. A multi-bit cell uses its table once for each pin.
  struct table_node {
    const statement* group;
    std::size_t column;
    std::uint32_t storage;
    const pin_source* pin = nullptr;
  };

  std::uint32_t add_storage(const text_place& where) {
    where.check_limit(cell_->storage.size() + 1, limits::cell_pins, "stored bits in a cell");
    cell_->storage.emplace_back();
    return cell_->storage.size() - 1;
  }

  static std::size_t bits_of(const statement& group) {
    return group.values.size() > 2 ? bit_number(group.values[2], group.where) : 1;
  }

  void declare_register(const statement& group) {
    for (std::size_t member = 0; member < bits_of(group); ++member) {
      const node_index state = graph_.state(add_storage(group.where));
      states_[group.values[0]].push_back(state);
      states_[group.values[1]].push_back(graph_.not_of(state));
    }
  }

  void declare_table(const statement& group) {
    const std::vector<std::string_view> names = words_of(group.values[1]);
    for (std::size_t column = 0; column < names.size(); ++column) {
      std::vector<node_index>& states = states_[std::string(names[column])];
      const auto add_node = [&](const pin_source* pin) {
        table_nodes_.push_back({&group, column, add_storage(group.where), pin});
        return states.emplace_back(graph_.state(table_nodes_.back().storage));
      };
      // Pins that take the table with the same inputs show one bit.
      std::map<std::pair<std::string_view, std::size_t>, node_index> uses;
      for (const pin_source& source : pins_->sources) {
        if (source.value_of("internal_node") != names[column]) continue;
        const auto [use, is_new] = uses.try_emplace({source.value_of("input_map"), source.member});
        if (is_new) use->second = add_node(&source);
        nodes_of_pins_[&source] = use->second;
      }
      if (states.empty()) add_node(nullptr);
    }
  }

  /// The second variable is the first one's opposite, except under both clear and preset.
  void settle_second_variable(const statement& group) {
    const std::string_view first = group.value_of("clear_preset_var1");
    const std::string_view second = group.value_of("clear_preset_var2");
    if (second.empty() || (first == "L" && second == "H") || (first == "H" && second == "L"))
      return;
    if (first == second && first != "L" && first != "H") return;
    const node_index forced = second == "L"   ? logic_graph::zero
                              : second == "H" ? logic_graph::one
                                              : logic_graph::unknown;
    for (std::size_t member = 0; member < bits_of(group); ++member) {
      const node_index clear = function(group.find("clear"), member);
      const node_index both = graph_.and_of(clear, function(group.find("preset"), member));
      node_index& value = states_[group.values[1]][member];
      value = graph_.mux_of(both, value, forced);
    }
  }

  void define_register(const statement& group, std::uint32_t first) {
    const bool is_latch = group.name.starts_with("latch");
    const std::string_view under_both = group.value_of("clear_preset_var1");
    for (std::size_t member = 0; member < bits_of(group); ++member) {
      const auto read = [&](std::string_view name) { return function(group.find(name), member); };
      const node_index set = read("preset");
      const node_index clear = read("clear");
      storage_element element{is_latch ? storage_kind::latch : storage_kind::flip_flop,
                              read(is_latch ? "enable" : "clocked_on"),
                              read(is_latch ? "data_in" : "next_state"), set, clear};
      if (under_both == "L" || under_both == "N")
        element.set = graph_.and_of(set, graph_.not_of(clear));
      if (under_both == "H" || under_both == "N")
        element.clear = graph_.and_of(clear, graph_.not_of(set));
      if (const statement* slave = group.find(is_latch ? "enable_also" : "clocked_on_also")) {
        const std::uint32_t master = add_storage(group.where);
        cell_->storage[master] = element;
        element.kind = storage_kind::latch;
        element.clock = function(slave, member);
        element.data = graph_.state(master);
      }
      cell_->storage[first + member] = element;
    }
  }

  void define_table_node(const table_node& node) {
    const statement& group = *node.group;
    const statement* table = group.find("table");
    if (table == nullptr) group.where.fail("this statetable has no table");
    std::vector<std::string_view> names = words_of(group.values[0]);
    const std::size_t own_inputs = names.size();
    for (const std::string_view name : words_of(group.values[1])) names.push_back(name);
    const std::vector<std::string_view> mapped =
        words_of(node.pin != nullptr ? node.pin->value_of("input_map") : "");
    std::vector<node_index> inputs;
    for (std::size_t at = 0; at < names.size(); ++at) {
      if (at == own_inputs + node.column) continue;
      const std::string_view name = at < mapped.size() ? mapped[at] : names[at];
      inputs.push_back(
          name == "-" ? logic_graph::unknown
                      : operand(name, node.pin != nullptr ? node.pin->member : 0, group.where));
    }
    cell_->storage[node.storage] = cell_logic::table_storage(
        graph_, rows_for_node(*table, own_inputs, names.size() - own_inputs, node.column), inputs,
        graph_.state(node.storage));
  }

  void define_pin(const pin_source& source) {
    if (!source.pin || cell_->pins[*source.pin].direction == pin_direction::input) return;
    cell_pin& pin = cell_->pins[*source.pin];
    // A bus keeper or a diode has an inout pin that drives nothing.
    if (pin.direction == pin_direction::inout && formula_of(source) == nullptr &&
        source.find("three_state") == nullptr) {
      return;
    }
    pin.function = driven_value(source);
    pin.enable = graph_.not_of(function(source.find("three_state"), source.member));
  }

  static const statement* formula_of(const pin_source& source) {
    for (const std::string_view name : {"function", "state_function", "internal_node"})
      if (!source.value_of(name).empty()) return source.find(name);
    return nullptr;
  }

  node_index driven_value(const pin_source& source) {
    if (const auto known = driven_.find(&source); known != driven_.end()) return known->second;
    const statement* formula = formula_of(source);
    if (formula == nullptr) return logic_graph::unknown;
    if (formula->name == "internal_node" && nodes_of_pins_.contains(&source))
      return nodes_of_pins_[&source];
    // Each level may hold a whole function's brackets on the stack.
    constexpr unsigned deepest = 16;
    if (++depth_ > deepest) throw beyond_gates("pins whose functions name each other");
    const node_index value = graph_.mux_of(function(source.find("x_function"), source.member),
                                           function(formula, source.member), logic_graph::unknown);
    --depth_;
    return driven_[&source] = value;
  }

  /// An attribute that is absent or empty is never true.
  node_index function(const statement* attribute, std::size_t member) {
    if (attribute == nullptr || trimmed(attribute->values[0]).empty()) return logic_graph::zero;
    return parse_function(*attribute, graph_, [&](std::string_view name) {
      return operand(name, member, attribute->where);
    });
  }

  node_index operand(std::string_view name, std::size_t member, const text_place& where) {
    const auto pick = [&](const auto& bits) {
      if (bits.size() != 1 && member >= bits.size())
        where.fail(fmt::format("{} has too few bits for this function", quoted_name(name)));
      return bits[bits.size() == 1 ? 0 : member];
    };
    if (const auto state = states_.find(name); state != states_.end()) return pick(state->second);
    const auto found = pins_->by_name.find(name);
    if (found == pins_->by_name.end()) {
      throw beyond_gates(
          fmt::format("{} at {} is no pin or state of the cell", quoted_name(name), where.text()));
    }
    const pin_source& source = pins_->sources[pick(found->second)];
    if (source.pin && cell_->pins[*source.pin].direction != pin_direction::output)
      return graph_.pin(*source.pin);
    return driven_value(source);
  }

  const cell_pins* pins_;
  cell_type* cell_;
  logic_graph graph_;
  std::map<std::string, std::vector<node_index>, std::less<>> states_;
  std::map<const pin_source*, node_index> driven_;
  std::vector<table_node> table_nodes_;
  std::map<const pin_source*, node_index> nodes_of_pins_;
  unsigned depth_ = 0;
};

// By its truth table, since some libraries write it as !A | !B.
bool is_nand(const cell_type& cell) {
  using cell_logic::level;
  const auto output = std::ranges::find(cell.pins, pin_direction::output, &cell_pin::direction);
  if (cell.pins.size() != 3 || !cell.storage.empty() || output == cell.pins.end() ||
      output->function == no_node || output->enable != no_node)
    return false;
  const unsigned both_inputs = 7U ^ (1U << (output - cell.pins.begin()));
  for (unsigned row = 0; row < 8; ++row) {
    std::vector<level> values;
    for (const logic_node& node : cell.nodes) {
      values.push_back(node.kind == node_kind::pin
                           ? cell_logic::level_of((row >> node.source & 1) != 0)
                           : cell_logic::evaluate(node, values));
    }
    if (values[output->function] != cell_logic::level_of((row & both_inputs) != both_inputs))
      return false;
  }
  return true;
}

}  // namespace

library_cell read_cell(const statement& group, const statement& library) {
  library_cell cell;
  cell.type.name = group.values[0];
  cell.type.is_clock_gate = group.find("clock_gating_integrated_cell") != nullptr;
  for (const char* mark :
       {"dont_use", "pad_cell", "is_isolation_cell", "is_level_shifter", "always_on"})
    if (group.value_of(mark) == "true") cell.may_be_added = false;
  const cell_pins pins = read_pins(group, library, cell);
  try {
    behaviour_reader(pins, cell.type).read(group);
    if (cell.type.is_black_box) throw beyond_gates("no function");
  } catch (const beyond_gates& reason) {
    cell_logic::make_black_box(cell.type);
    if (!build_clock_gate(group, pins, cell.type)) cell.gap = reason.what();
  }
  return cell;
}

std::optional<double> stated_area(const statement& group) {
  const statement* attribute = group.find("area");
  if (attribute == nullptr) return std::nullopt;
  const std::string_view text = group.value_of("area");
  double area = -1;
  std::from_chars(text.data(), text.data() + text.size(), area);
  if (!std::isfinite(area) || area < 0)
    attribute->where.fail(fmt::format("{} is no area", excerpt(text)));
  return area;
}

std::optional<double> nand_area(const statement& library) {
  std::optional<double> smallest;
  for (const statement& group : library.body) {
    if (group.name != "cell" || group.values.empty()) continue;
    std::size_t pins = 0;
    for (const statement& inner : group.body) pins += inner.name == "pin" ? inner.values.size() : 0;
    if (pins != 3) continue;
    try {
      const double area = stated_area(group).value_or(0);
      if (area > 0 && (!smallest || area < *smallest) && is_nand(read_cell(group, library).type))
        smallest = area;
    } catch (const input_error&) {
      continue;  // a faulty cell is reported only if the design uses it
    }
  }
  return smallest;
}

}  // namespace scanfeed::liberty
