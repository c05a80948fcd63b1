#include "model/circuit/insertion/scan/scan_cell_choice.hpp"

#include <algorithm>
#include <array>

#include "model/circuit/netlist/finish_cell.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t most_twin_pins = 10;

enum class input_use : std::uint8_t { none, clock, reset, data };

std::vector<input_use> uses_of_inputs(const cell_type& cell) {
  std::vector<input_use> uses(cell.pins.size());
  const storage_element& element = cell.storage[0];
  for (const std::uint32_t pin : cell_logic::pins_before(cell, element.data))
    uses[pin] = input_use::data;
  for (const pin_value& reset : resets_at_rest(cell, 0)) uses[reset.pin] = input_use::reset;
  for (const std::uint32_t pin : cell_logic::pins_before(cell, element.clock))
    uses[pin] = input_use::clock;
  return uses;
}

/// Gives each input of a scan cell a pin of the plain cell with the same use, or a constant, until
/// the two cells have the same truth tables.
class twin_matcher {
 public:
  twin_matcher(const cell_type& plain, const std::vector<bool>& is_used, const library_cell& cell,
               scan_pins scan)
      : plain_(plain),
        is_used_(is_used),
        type_(cell.type),
        plain_uses_(uses_of_inputs(plain)),
        uses_(uses_of_inputs(type_)),
        twin_{&cell, scan, std::vector(type_.pins.size(), scan_twin::open)} {}

  std::optional<scan_twin> match() { return wire_from(0) ? std::optional(twin_) : std::nullopt; }

 private:
  bool wire_from(std::uint32_t pin) {
    if (pin == type_.pins.size()) return acts_alike();
    if (type_.pins[pin].direction == pin_direction::output || pin == twin_.scan.input ||
        pin == twin_.scan.enable.pin)
      return wire_from(pin + 1);
    const auto fits = [&](std::uint32_t source) {
      twin_.sources[pin] = source;
      return wire_from(pin + 1);
    };
    for (std::uint32_t source = 0; source < plain_.pins.size(); ++source) {
      const bool is_free =
          std::count(twin_.sources.begin(), twin_.sources.begin() + pin, source) == 0;
      if (is_free && uses_[pin] != input_use::none && plain_uses_[source] == uses_[pin] &&
          fits(source))
        return true;
    }
    return uses_[pin] != input_use::clock &&
           (fits(scan_twin::tied_high) || fits(scan_twin::tied_low));
  }

  bool are_equal(node_index of_plain, node_index of_twin) const {
    pin_levels plain_pins = unknown_pins(plain_);
    pin_levels pins = unknown_pins(type_);
    for (unsigned row = 0; row < 2U << plain_pins.size(); ++row) {
      const level state = cell_logic::level_of((row & 1) != 0);
      for (std::size_t at = 0; at < plain_pins.size(); ++at)
        plain_pins[at] = cell_logic::level_of((row >> (at + 1) & 1) != 0);
      for (std::size_t at = 0; at < pins.size(); ++at) {
        const std::uint32_t source = twin_.sources[at];
        if (source != scan_twin::open)
          pins[at] = source < plain_pins.size()
                         ? plain_pins[source]
                         : cell_logic::level_of(source == scan_twin::tied_high);
      }
      pins[twin_.scan.enable.pin] = cell_logic::level_of(!twin_.scan.enable.value);
      if (level_in(plain_, of_plain, plain_pins, state) != level_in(type_, of_twin, pins, state))
        return false;
    }
    return true;
  }

  bool acts_alike() {
    const storage_element& one = plain_.storage[0];
    const storage_element& other = type_.storage[0];
    if (!are_equal(one.clock, other.clock) || !are_equal(one.data, other.data) ||
        !are_equal(one.set, other.set) || !are_equal(one.clear, other.clear)) {
      return false;
    }
    std::vector<std::uint32_t> sources = twin_.sources;
    for (std::uint32_t source = 0; source < plain_.pins.size(); ++source) {
      const cell_pin& wanted = plain_.pins[source];
      if (wanted.function == no_node) continue;
      std::size_t pin = 0;
      for (; pin < sources.size(); ++pin) {
        const cell_pin& own = type_.pins[pin];
        if (own.function != no_node && sources[pin] == scan_twin::open &&
            (own.enable == no_node) == (wanted.enable == no_node) &&
            are_equal(wanted.function, own.function) && are_equal(wanted.enable, own.enable)) {
          sources[pin] = source;
          break;
        }
      }
      if (pin == sources.size() && is_used_[source]) return false;
    }
    twin_.sources = std::move(sources);
    return true;
  }

  const cell_type& plain_;
  const std::vector<bool>& is_used_;
  const cell_type& type_;
  std::vector<input_use> plain_uses_;
  std::vector<input_use> uses_;
  scan_twin twin_;
};

/// The length of what two names share from their first digit of strength on, as `_2` or `x1_75t_R`.
std::size_t shared_ending(std::string_view one, std::string_view other) {
  const auto differs = std::mismatch(one.rbegin(), one.rend(), other.rbegin(), other.rend()).first;
  const std::string_view ending(differs.base(), one.end());
  return ending.size() - std::min(ending.size(), ending.find_first_of("_0123456789"));
}

}  // namespace

std::optional<scan_twin> find_scan_twin(const cell_type& plain, const std::vector<bool>& is_used,
                                        std::span<const library_cell* const> library) {
  std::optional<scan_twin> best;
  if (plain.storage.size() != 1 || plain.pins.size() > most_twin_pins) return best;
  const auto rank = [&](const cell_type& cell) {
    return std::pair(-static_cast<std::ptrdiff_t>(shared_ending(plain.name, cell.name)), cell.area);
  };
  for (const library_cell* cell : library) {
    if (cell->type.pins.size() > most_twin_pins ||
        (best && rank(cell->type) >= rank(best->cell->type)))
      continue;
    for (const scan_pins& scan : scan_pins_of(cell->type)) {
      if (outputs_showing(cell->type, 0).empty()) break;
      if (std::optional<scan_twin> twin = twin_matcher(plain, is_used, *cell, scan).match()) {
        best = std::move(twin);
        break;
      }
    }
  }
  return best;
}

}  // namespace scanfeed
