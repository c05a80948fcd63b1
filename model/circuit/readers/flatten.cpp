#include "model/circuit/readers/flatten.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "compressor/base/errors.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/primitives.hpp"

namespace scanfeed {
namespace {

using verilog::bit;
using verilog::first_wire_bit;
using verilog::no_bit;

constexpr std::array tie_of_constant{net_tie::zero, net_tie::one, net_tie::unknown, net_tie::none};

/// A module with all that it holds.
struct flat_size {
  std::uint64_t instances = 0;
  std::uint64_t bits = 0;
  std::uint64_t pins = 0;
  std::uint64_t name_bytes = 0;
};

struct module_plan {
  bound_module bound;
  flat_size size;
  unsigned depth = 0;
  /// For each part that is a cell, its place in netlist::cell_types.
  std::vector<std::uint32_t> types;
};

/// The bits of all modules' instances are numbered in one row, after the four constants. Joined
/// bits form a set, whose root is its lowest bit: the one that is highest in the hierarchy.
class flattener {
 public:
  flattener(const part_finder& find_part, std::uint64_t most_instances)
      : find_part_(find_part), most_instances_(most_instances) {}

  flat_design flatten(const verilog::module& top) && {
    const flat_size size = plan(top).size;
    refuse_unknown_cells();
    design().top = top.name;
    design().instances.reserve(size.instances);
    design().pin_nets.reserve(size.pins);
    parents_.reserve(first_wire_bit + size.bits);
    add_bits(first_wire_bit);
    expand({&top}, add_bits(top.bits - first_wire_bit) - first_wire_bit);
    add_ports(top);
    place_assignments();
    number_nets();
    for (auto& [kind, warning] : notes_.warnings) flat_.warnings.push_back(std::move(warning));
    for (auto& [source, planned] : plans_)
      flat_.hierarchy.modules[source] = std::move(planned.bound);
    return std::move(flat_);
  }

 private:
  netlist& design() { return flat_.design; }

  const module_plan& plan(const verilog::module& source) {
    if (const auto known = plans_.find(&source); known != plans_.end()) return known->second;
    if (!source.error.empty()) throw input_error(source.error);
    if (source.unread) {
      source.unread->where.fail(
          fmt::format("{} makes the module {} behavioural; synthesise it to gates, or give it "
                      "with --library to make it a black box",
                      source.unread->what, quoted_name(source.name)));
    }
    open_.push_back(&source);
    source.where.check_limit(open_.size(), limits::design_nesting, "levels of modules");
    module_plan made{bind_module(source, find_part_, notes_)};
    flat_size& size = made.size;
    size.bits = source.bits - first_wire_bit;
    size.pins = made.bound.pin_bits.size() + source.joins.size() + source.assignments.size();
    for (const verilog::wire& each : source.wires)
      size.name_bytes += each.name.size() * each.width();
    for (const bound_instance& instance : made.bound.instances) {
      ++size.instances;
      size.name_bytes += instance.source->name.size();
      if (const verilog::module* inner = made.bound.parts[instance.part].module)
        add_inner(made, *inner, *instance.source);
      const text_place& where = instance.source->where;
      where.check_limit(size.instances, most_instances_, "instances");
      where.check_limit(std::max(size.bits, size.pins), limits::flat_bits, "wires or pins");
      where.check_limit(size.name_bytes, limits::flat_name_bytes, "bytes of names");
    }
    for (const design_part& part : made.bound.parts) made.types.push_back(type_for(part.cell));
    open_.pop_back();
    return plans_[&source] = std::move(made);
  }

  void add_inner(module_plan& outer, const verilog::module& source,
                 const verilog::instantiation& instance) {
    if (std::ranges::find(open_, &source) != open_.end())
      instance.where.fail(fmt::format("the module {} contains itself", quoted_name(source.name)));
    const module_plan& inner = plan(source);
    outer.depth = std::max(outer.depth, inner.depth + 1);
    instance.where.check_limit(outer.depth, limits::design_nesting, "levels of modules");
    outer.size.instances += inner.size.instances;
    outer.size.bits += inner.size.bits;
    outer.size.pins += inner.size.pins;
    outer.size.name_bytes += inner.size.name_bytes +
                             (inner.size.instances + inner.size.bits) * (instance.name.size() + 1);
  }

  std::uint32_t type_for(const library_cell* cell) {
    if (cell == nullptr) return 0;
    const auto [entry, is_new] = types_.try_emplace(cell, flat_.cells.size());
    if (is_new) {
      flat_.cells.push_back(cell);
      design().cell_types.push_back(cell->type);
    }
    return entry->second;
  }

  void refuse_unknown_cells() const {
    constexpr std::size_t most_listed = 1000;
    if (notes_.unknown_cells.empty()) return;
    std::vector<std::string> names;
    for (const auto& [name, where] : notes_.unknown_cells) names.emplace_back(name);
    notes_.unknown_cells.begin()->second.fail(fmt::format(
        "no library has the cell{} {}; add a Liberty file or Verilog models with --library, or an "
        "empty module for a black box",
        names.size() == 1 ? "" : "s", some_names(names, most_listed)));
  }

  bit add_bits(bit count) {
    const bit first = parents_.size();
    parents_.resize(first + count);
    std::iota(parents_.begin() + first, parents_.end(), first);
    return first;
  }

  bit root_of(bit member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  static bit placed(bit local, bit offset) {
    return local < first_wire_bit || local == no_bit ? local : local + offset;
  }

  void join(bit wire, bit value) {
    if (value == no_bit || value == verilog::bit_z) return;
    if (value < first_wire_bit) {
      ties_.emplace_back(wire, value);
      return;
    }
    const bit one = root_of(wire);
    const bit other = root_of(value);
    parents_[std::max(one, other)] = std::min(one, other);
  }

  static std::string name_of(const verilog::module& source, const bound_instance& instance,
                             const std::string& path) {
    const verilog::instantiation& text = *instance.source;
    std::string name = path;
    name += text.name;
    if (text.name.empty()) name += fmt::format("${}", &text - source.instances.data() + 1);
    if (text.range) name += fmt::format("[{}]", text.range->at(instance.member));
    return name;
  }

  void expand(const design_scope& scope, bit offset) {
    const verilog::module& source = *scope.source;
    const std::string& path = scope.path;
    const std::uint32_t number = offsets_.size();
    offsets_.push_back(offset);
    flat_.hierarchy.scopes.push_back(scope);
    for (const auto& [wire, value] : source.assignments) {
      if (value < first_wire_bit) {
        join(wire + offset, value);
      } else {
        assignments_.push_back({wire + offset, value + offset});
      }
    }
    for (const auto& [wire, value] : source.joins) join(wire + offset, placed(value, offset));
    const module_plan& planned = plans_.at(&source);
    auto pin_bit = planned.bound.pin_bits.begin();
    for (const bound_instance& each : planned.bound.instances) {
      const auto [cell, inner] = planned.bound.parts[each.part];
      const instance_origin origin{
          number, static_cast<std::uint32_t>(&each - planned.bound.instances.data())};
      if (cell != nullptr) {
        flat_.hierarchy.origins.push_back(origin);
        design().instances.push_back({name_of(source, each, path), planned.types[each.part],
                                      static_cast<std::uint32_t>(design().pin_nets.size())});
        for (const cell_pin& pin : cell->type.pins) {
          const bit local = *pin_bit++;
          const bool drives_a_constant = local < first_wire_bit && pin.function != no_node;
          design().pin_nets.push_back(drives_a_constant ? no_bit : placed(local, offset));
        }
        continue;
      }
      const bit inner_offset = add_bits(inner->bits - first_wire_bit) - first_wire_bit;
      for (const verilog::module_port& port : inner->ports)
        for (const bit local : port.bits) join(local + inner_offset, placed(*pin_bit++, offset));
      expand({inner, name_of(source, each, path) + '/', origin}, inner_offset);
    }
  }

  void add_ports(const verilog::module& top) {
    for (const verilog::module_port& each : top.ports) {
      for (std::size_t at = 0; at < each.bits.size(); ++at) {
        port& added = design().ports.emplace_back(
            port{std::string(each.name), each.direction, each.bits[at]});
        if (!each.range) continue;
        added.bus = each.name;
        added.bit = each.range->at(at);
        added.name += fmt::format("[{}]", added.bit);
      }
    }
  }

  /// How often each set of bits is driven and read by cells, ports and constants.
  struct bit_uses {
    std::vector<std::uint8_t> drivers;
    std::vector<std::uint8_t> readers;

    /// Only none, one and more matter.
    static void count(std::uint8_t& uses) { uses = std::min(uses + 1, 2); }
  };

  bit_uses count_uses() {
    bit_uses uses{std::vector<std::uint8_t>(parents_.size()),
                  std::vector<std::uint8_t>(parents_.size())};
    for (const port& each : design().ports) {
      bit_uses::count(uses.readers[root_of(each.net)]);
      if (each.direction != pin_direction::output) bit_uses::count(uses.drivers[root_of(each.net)]);
    }
    for (const instance& cell : design().instances) {
      const std::span<const net_index> bits = design().nets_of(cell);
      for (std::size_t at = 0; at < bits.size(); ++at) {
        if (bits[at] == no_bit) continue;
        const cell_pin& pin = design().type_of(cell).pins[at];
        if (pin.function != no_node) bit_uses::count(uses.drivers[root_of(bits[at])]);
        if (pin.direction != pin_direction::output)
          bit_uses::count(uses.readers[root_of(bits[at])]);
      }
    }
    for (const auto& [wire, constant] : ties_) bit_uses::count(uses.drivers[root_of(wire)]);
    for (const auto& [wire, value] : assignments_) {
      bit_uses::count(uses.drivers[root_of(wire)]);
      bit_uses::count(uses.readers[root_of(value)]);
    }
    return uses;
  }

  /// Joins the two sides of each assignment of which `is_harmless` holds before any is joined.
  void join_assignments(const auto& is_harmless) {
    const auto harmless = std::stable_partition(
        assignments_.begin(), assignments_.end(),
        [&](const auto& each) { return !is_harmless(root_of(each.first), root_of(each.second)); });
    for (auto each = harmless; each != assignments_.end(); ++each) join(each->first, each->second);
    assignments_.erase(harmless, assignments_.end());
  }

  /// An assignment acts one way. Its sides are one net all the same if nothing else drives the
  /// left, if nothing else reads the right, or if another assignment leads back.
  void place_assignments() {
    if (assignments_.empty()) return;
    bit_uses uses = count_uses();
    join_assignments([&](bit wire, bit /*value*/) { return uses.drivers[wire] == 1; });
    if (assignments_.empty()) return;
    uses = count_uses();
    std::set<std::pair<bit, bit>> all;
    for (const auto& [wire, value] : assignments_) all.emplace(root_of(wire), root_of(value));
    join_assignments([&](bit wire, bit value) {
      return uses.readers[value] == 1 || all.contains({value, wire});
    });
    for (std::size_t at = 0; at < assignments_.size(); ++at) {
      design().instances.push_back({fmt::format("$assign{}", at + 1), type_for(&assignment_cell()),
                                    static_cast<std::uint32_t>(design().pin_nets.size())});
      design().pin_nets.push_back(assignments_[at].second);
      design().pin_nets.push_back(assignments_[at].first);
    }
  }

  /// Until here, pins and ports hold bits. Only those that they reach become nets.
  void number_nets() {
    std::vector<net_index> net_of(parents_.size(), no_net);
    std::vector<net>& nets = design().nets;
    net_index count = 0;
    const auto renumber = [&](net_index& place) {
      if (place == no_bit) return;
      net_index& number = net_of[root_of(place)];
      if (number == no_net) number = count++;
      place = number;
    };
    for (port& each : design().ports) renumber(each.net);
    for (net_index& place : design().pin_nets) renumber(place);
    nets.resize(count);
    for (bit constant = 0; constant < first_wire_bit; ++constant) {
      if (net_of[constant] != no_net)
        nets[net_of[constant]] = {fmt::format("1'b{}", "01xz"[constant]),
                                  tie_of_constant[constant]};
    }
    for (std::size_t at = 0; at < offsets_.size(); ++at)
      name_nets(flat_.hierarchy.scopes[at], offsets_[at], net_of);
    for (auto each = design().ports.rbegin(); each != design().ports.rend(); ++each)
      nets[each->net].name = each->name;
    for (const auto& [wire, constant] : ties_) {
      if (net_of[root_of(wire)] == no_net) continue;
      net_tie& tie = nets[net_of[root_of(wire)]].tie;
      const net_tie given = tie_of_constant[constant];
      tie = tie == net_tie::none || tie == given ? given : net_tie::unknown;
    }
  }

  void name_nets(const design_scope& within, bit offset, const std::vector<net_index>& net_of) {
    for (const verilog::wire& each : within.source->wires) {
      for (bit at = 0; at < each.width(); ++at) {
        const net_index number = net_of[each.first + at + offset];
        if (number == no_net) continue;
        std::string& name = design().nets[number].name;
        name.append(within.path).append(each.name);
        if (each.name.empty()) name += fmt::format("$n{}", each.first);
        if (each.range) name += fmt::format("[{}]", each.range->at(at));
      }
    }
  }

  const part_finder& find_part_;
  std::uint64_t most_instances_;
  flat_design flat_;
  binding_notes notes_;
  std::map<const verilog::module*, module_plan> plans_;
  std::vector<const verilog::module*> open_;
  std::map<const library_cell*, std::uint32_t> types_;
  /// For each scope, what is added to a bit of its module.
  std::vector<bit> offsets_;
  std::vector<std::pair<bit, bit>> assignments_;
  std::vector<bit> parents_;
  std::vector<std::pair<bit, bit>> ties_;
};

}  // namespace

flat_design flatten(const verilog::module& top, const part_finder& find_part,
                    std::uint64_t most_instances) {
  return flattener(find_part, most_instances).flatten(top);
}

}  // namespace scanfeed
