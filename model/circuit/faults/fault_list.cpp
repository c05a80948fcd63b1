#include "model/circuit/faults/fault_list.hpp"

#include <algorithm>

namespace scanfeed {
namespace {

constexpr std::array<std::string_view, 4> fault_kind_names{"sa0", "sa1", "rise", "fall"};

// Gives equivalent faults one target. A fault moves forward for as long as it stays the same: from
// a gate to its only reader, and from an operand that decides an AND to that gate.
class fault_collapser {
 public:
  fault_collapser(const circuit_logic& logic, bool transition, std::vector<fault_target>& targets)
      : graph_(logic.graph),
        transition_(transition),
        targets_(targets),
        ends_(2 * std::size_t{graph_.size()}),
        numbers_(2 * graph_.pins(), no_index) {
    std::vector<std::uint32_t> readers(graph_.size());
    for (const literal operand : graph_.operands) ++readers[gate_of(operand)];
    for (const circuit_storage& element : logic.storage) {
      for (const literal input : {element.clock, element.data, element.set, element.clear})
        readers[gate_of(input)] += 2;
    }
    for (literal value = 0; value < ends_.size(); ++value)
      ends_[value] = {{gate_of(value)}, is_inverted(value)};
    for (auto index = logic.order.rbegin(); index != logic.order.rend(); ++index) {
      std::uint8_t slot = 0;
      for (const literal operand : graph_.operands_of(*index)) {
        if (readers[gate_of(operand)] == 1) {
          ends_[operand] = end_of({*index, slot}, false);
          ends_[inverse(operand)] = end_of({*index, slot}, true);
        }
        ++slot;
      }
    }
  }

  std::uint32_t target_for(gate_pin pin, bool stuck_at) {
    const stuck_pin end = end_of(pin, stuck_at);
    std::uint32_t& number = numbers_[2 * graph_.number_of(end.at) + (end.value ? 1 : 0)];
    if (number == no_index) {
      number = targets_.size();
      targets_.push_back({end.at, end.value, transition_});
    }
    return number;
  }

 private:
  struct stuck_pin {
    gate_pin at;
    bool value = false;
  };

  stuck_pin end_of(gate_pin pin, bool value) const {
    if (pin.slot == gate_pin::output) return ends_[literal_of(pin.gate, value)];
    const gate& own = graph_.gates[pin.gate];
    const bool decides = own.kind == gate_kind::and_gate && !value && !transition_;
    if (decides || own.is_buffer()) return ends_[literal_of(pin.gate, value != own.inverts)];
    return {pin, value};
  }

  const gate_graph& graph_;
  bool transition_;
  std::vector<fault_target>& targets_;
  std::vector<stuck_pin> ends_;  // for each gate, stuck at 0 and at 1
  std::vector<std::uint32_t> numbers_;
};

std::string without_escapes(std::string_view name) {
  std::string plain(name);
  std::erase_if(plain, [](char letter) { return letter == '\\' || letter == ' '; });
  return plain;
}

}  // namespace

fault_site fault_list::place::site(const netlist& design, const circuit_logic& logic) const {
  return instance == no_index ? logic.ports[pin].site()
                              : logic.pin_sites[design.instances[instance].first_pin + pin];
}

fault_list::fault_list(const netlist& design, const circuit_logic& logic, fault_model model)
    : model_(model) {
  places_.reserve(design.ports.size() + design.pin_nets.size());
  for (std::uint32_t port = 0; port < design.ports.size(); ++port)
    places_.push_back({no_index, port});
  for (instance_index cell = 0; cell < design.instances.size(); ++cell) {
    const std::span<const net_index> nets = design.nets_of(design.instances[cell]);
    for (std::uint32_t pin = 0; pin < nets.size(); ++pin) {
      if (nets[pin] != no_net) places_.push_back({cell, pin});
    }
  }
  target_of_.reserve(places_.size() * (model == fault_model::both ? 4 : 2));
  for (const bool transition : {false, true}) {
    if (model == (transition ? fault_model::stuck_at : fault_model::transition)) continue;
    fault_collapser collapser(logic, transition, targets_);
    for (const place& at : places_) {
      const fault_site site = at.site(design, logic);
      for (const bool value : {site.inverted, !site.inverted}) {
        const std::uint32_t target = collapser.target_for(site.at, value);
        if (target == fault_of_.size()) fault_of_.push_back(size());
        target_of_.push_back(target);
      }
    }
  }
}

pin_fault fault_list::pin_in(const netlist& design, const circuit_logic& logic,
                             fault_index index) const {
  const fault_site site = places_[index / 2 % places_.size()].site(design, logic);
  return {site.at, (index % 2 == 1) != site.inverted};
}

fault fault_list::operator[](fault_index index) const {
  const place& at = places_[index / 2 % places_.size()];
  const bool transition = model_ == fault_model::transition || index / 2 >= places_.size();
  return {at.instance, at.pin, static_cast<fault_kind>((transition ? 2 : 0) + index % 2)};
}

std::string fault_list::name(const netlist& design, fault_index index) const {
  const fault own = (*this)[index];
  std::string text;
  if (own.instance == no_index) {
    text = design.ports[own.pin].name;
  } else {
    const instance& cell = design.instances[own.instance];
    text.append(cell.name).append("/").append(design.type_of(cell).pins[own.pin].name);
  }
  return text.append(":").append(fault_kind_names[static_cast<unsigned>(own.kind)]);
}

std::optional<fault_index> fault_list::find(const netlist& design, std::string_view wanted) const {
  const std::string plain = without_escapes(wanted);
  for (fault_index index = 0; index < size(); ++index) {
    const auto kind = static_cast<unsigned>((*this)[index].kind);
    if (plain.ends_with(fault_kind_names[kind]) && without_escapes(name(design, index)) == plain)
      return index;
  }
  return std::nullopt;
}

}  // namespace scanfeed
