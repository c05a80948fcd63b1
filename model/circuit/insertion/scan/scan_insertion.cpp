#include "model/circuit/insertion/scan/scan_insertion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "compressor/base/errors.hpp"
#include "compressor/base/units.hpp"
#include "model/circuit/insertion/scan/named_parts.hpp"
#include "model/circuit/insertion/scan/scan_cell_choice.hpp"

namespace scanfeed {
namespace {

/// What the pins of a cell do for one of its flip-flops.
struct flip_flop_pins {
  std::optional<pin_copy> clock;
  std::vector<pin_value> resets;
  std::vector<data_path> paths;
  std::vector<pin_copy> outputs;
  std::vector<scan_pins> scan;
};

class scan_inserter {
 public:
  scan_inserter(const flat_design& flat, std::span<const library_cell* const> library,
                const scan_options& options, netlist_changes& changes)
      : flat_(flat),
        design_(flat.design),
        library_(library),
        options_(options),
        changes_(changes),
        gates_(changes, library),
        controls_(design_, options, changes, gates_) {}

  scan_summary insert() && {
    choose_flip_flops();
    domains_ = controls_.control_clocks(controlled_);
    controls_.control_resets(controlled_);
    controls_.hold_buses();
    controls_.hold_write_enables();
    // A flip-flop of the pulse's end must not follow one of its beginning: a bit would pass both.
    std::vector<std::uint32_t> order(chosen_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t at) { return domains_[at]; });
    for (std::size_t chain = 0; chain < options_.chains; ++chain) {
      const std::size_t first = chain * order.size() / options_.chains;
      stitch(std::span(order).subspan(first, (chain + 1) * order.size() / options_.chains - first));
    }
    summary_.scan_cells = chosen_.size();
    summary_.controls = controls_.summary();
    for (const scope_changes::new_wire& wire : changes_.of(0).wires)
      if (wire.port) summary_.new_ports.push_back(wire.name);
    if (gates_.has_used_primitives())
      summary_.controls.warnings.emplace_back(
          "the libraries lack an inverter or a gate of two inputs, so Verilog's own gates were "
          "added");
    return std::move(summary_);
  }

 private:
  const flip_flop_pins& pins_of(std::uint32_t type, std::uint32_t storage) {
    const auto [entry, is_new] = pins_.try_emplace({type, storage});
    if (is_new) {
      const cell_type& cell = design_.cell_types[type];
      entry->second = {copied_pin(cell, cell.storage[storage].clock, unknown_pins(cell)),
                       resets_at_rest(cell, storage), data_paths(cell, storage),
                       outputs_showing(cell, storage), scan_pins_of(cell)};
    }
    return entry->second;
  }

  /// Empty if the stored bit can be on a chain.
  std::string_view obstacle_of(instance_index at, std::uint32_t storage) {
    const instance& cell = design_.instances[at];
    const cell_type& type = design_.type_of(cell);
    if (type.storage[storage].kind == storage_kind::latch) return "it is a latch";
    const flip_flop_pins& pins = pins_of(cell.type, storage);
    if (!pins.clock) return "no single pin is its clock";
    if (pins.paths.empty()) return "no pin of its cell loads it";
    if (pins.outputs.empty()) return "no pin of its cell shows it";
    for (std::uint32_t other = 0; other < storage; ++other) {
      const std::vector<data_path>& paths = pins_of(cell.type, other).paths;
      if (!paths.empty() && paths[0].data.pin == pins.paths[0].data.pin)
        return "it shares its data pin with another flip-flop of its cell";
    }
    const control_tracer& tracer = controls_.tracer();
    if (tracer.level_on({at, pins.clock->pin}) != level::unknown) return "its clock is constant";
    for (const auto& [pin, rest] : pins.resets)
      if (tracer.level_on({at, pin}) == cell_logic::level_of(!rest))
        return "it is always set or cleared";
    return {};
  }

  void choose_flip_flops() {
    const std::vector<bool> is_excluded = instances_named(flat_, options_.no_scan, "--no-scan");
    for (instance_index at = 0; at < design_.instances.size(); ++at) {
      const instance& cell = design_.instances[at];
      const cell_type& type = design_.type_of(cell);
      std::string_view reason = type.is_black_box ? "it is a memory or another black box" : "";
      for (std::uint32_t storage = 0; storage < type.storage.size() && !type.is_clock_gate;
           ++storage) {
        const std::string_view obstacle =
            is_excluded[at] ? "--no-scan names it" : obstacle_of(at, storage);
        if (!obstacle.empty()) {
          reason = obstacle;
          continue;
        }
        const flip_flop_pins& pins = pins_of(cell.type, storage);
        chosen_.push_back(&pins);
        controlled_.push_back({at, pins.clock.value(), pins.resets});
      }
      if (!reason.empty()) summary_.unscanned.push_back({cell.name, std::string(reason)});
    }
    if (chosen_.size() >= options_.chains) return;
    const std::vector<unscanned_cell>& left = summary_.unscanned;
    throw input_error(fmt::format(
        "the design {} has {} that can be scanned, which is too few for {}{}", design_.top,
        counted(chosen_.size(), "flip-flop"), counted(options_.chains, "chain"),
        left.empty() ? ""
                     : fmt::format("; {} is left out because {}", quoted_name(left[0].name),
                                   left[0].reason)));
  }

  void stitch(std::span<const std::uint32_t> cells) {
    const std::size_t number = summary_.chains.size();
    const scoped_bit scan_in =
        changes_.add_port(fmt::format("scan_in_{}", number), pin_direction::input);
    scoped_bit link = scan_in;
    for (std::size_t at = 0; at < cells.size(); ++at) {
      const controlled_pins& cell = controlled_[cells[at]];
      const scoped_bit clock = changes_.bit_on({cell.instance, cell.clock.pin});
      link = make_scannable(cell.instance, *chosen_[cells[at]],
                            changes_.reach(link, clock.scope, "scan"));
      const clock_domain own = domains_[cells[at]];
      const clock_domain next = at + 1 < cells.size() ? domains_[cells[at + 1]] : own;
      // From the end of one pulse to the beginning of the next there is time enough for any skew.
      if (next == own || next.on_rise != own.on_rise) continue;
      link.bit = gates_.delayed(link.scope, link.bit, changes_.reach(clock, clock.scope, "clock"),
                                !cell.clock.inverted, "lockup");
      ++summary_.lockup_cells;
    }
    const scoped_bit scan_out =
        changes_.add_port(fmt::format("scan_out_{}", number), pin_direction::output);
    changes_.assign(scan_out, link, "scan");
    summary_.chains.push_back(
        {changes_.name_of(scan_in), changes_.name_of(scan_out), cells.size()});
  }

  const std::optional<scan_twin>& twin_of(instance_index at) {
    const instance& cell = design_.instances[at];
    std::vector<bool> is_used;
    for (const net_index net : design_.nets_of(cell))
      is_used.push_back(controls_.tracer().is_read(net));
    const auto [entry, is_new] = twins_.try_emplace({cell.type, is_used});
    if (is_new) entry->second = find_scan_twin(design_.type_of(cell), is_used, library_);
    return entry->second;
  }

  /// Makes the flip-flop take `input` while the chains shift, and gives its output.
  scoped_bit make_scannable(instance_index at, const flip_flop_pins& pins, verilog::bit input) {
    const std::uint32_t scope = changes_.scope_of(at);
    // Synthesis may have used scan cells already, and left their scan pins open or tied.
    const auto is_unused = [&](const scan_pins& scan) {
      return controls_.is_spare({at, scan.enable.pin}, !scan.enable.value) &&
             (controls_.tracer().net_on({at, scan.enable.pin}) != no_net ||
              controls_.is_spare({at, scan.input}, false));
    };
    if (const auto own = std::ranges::find_if(pins.scan, is_unused); own != pins.scan.end()) {
      changes_.connect({at, own->enable.pin},
                       {scope, controls_.scan_enable(scope, own->enable.value)}, "scan_enable");
      changes_.connect({at, own->input}, {scope, input}, "scan");
      return changes_.output_of({at, pins.outputs[0].pin});
    }
    const data_path& path = *std::ranges::min_element(
        pins.paths, {}, [&](const data_path& each) { return gates_for(at, each); });
    const double multiplexed =
        design_.type_of(design_.instances[at]).area + gates_.multiplexer_area();
    const std::optional<scan_twin>& twin = twin_of(at);
    // Estimated areas cannot tell which is smaller.
    if (twin && (twin->cell->type.area <= multiplexed + 1e-9 || twin->cell->type.area_is_estimate ||
                 gates_for(at, path) > 0))
      return replace(at, *twin, input);
    for (const auto& [pin, value] : path.held)
      controls_.hold_while_shifting({at, pin}, value, "load");
    const verilog::bit usual = changes_.reach(changes_.bit_on({at, path.data.pin}), scope, "data");
    changes_.connect(
        {at, path.data.pin},
        {scope, gates_.chosen(scope, controls_.scan_enable(scope), usual, input, "mux")}, "data");
    ++summary_.multiplexed_cells;
    return changes_.output_of({at, pins.outputs[0].pin});
  }

  std::ptrdiff_t gates_for(instance_index at, const data_path& path) const {
    return std::ranges::count_if(path.held, [&](const pin_value& held) {
      return controls_.tracer().level_on({at, held.pin}) != cell_logic::level_of(held.value);
    });
  }

  scoped_bit replace(instance_index at, const scan_twin& twin, verilog::bit input) {
    std::vector<verilog::bit> pins;
    pins.reserve(twin.sources.size());
    for (const std::uint32_t source : twin.sources) {
      pins.push_back(source == scan_twin::open        ? verilog::no_bit
                     : source == scan_twin::tied_low  ? verilog::bit_0
                     : source == scan_twin::tied_high ? verilog::bit_1
                                                      : changes_.bit_on({at, source}).bit);
    }
    pins[twin.scan.enable.pin] =
        controls_.scan_enable(changes_.scope_of(at), twin.scan.enable.value);
    pins[twin.scan.input] = input;
    changes_.replace(at, *twin.cell, std::move(pins));
    return changes_.output_of({at, outputs_showing(twin.cell->type, 0)[0].pin});
  }

  const flat_design& flat_;
  const netlist& design_;
  std::span<const library_cell* const> library_;
  const scan_options& options_;
  netlist_changes& changes_;
  gate_builder gates_;
  test_controls controls_;
  scan_summary summary_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, flip_flop_pins> pins_;
  std::map<std::pair<std::uint32_t, std::vector<bool>>, std::optional<scan_twin>> twins_;
  /// These three have an entry for each flip-flop of the chains.
  std::vector<const flip_flop_pins*> chosen_;
  std::vector<controlled_pins> controlled_;
  std::vector<clock_domain> domains_;
};

}  // namespace

scan_summary insert_scan(const flat_design& flat, std::span<const library_cell* const> library,
                         const scan_options& options, netlist_changes& changes) {
  return scan_inserter(flat, library, options, changes).insert();
}

}  // namespace scanfeed
