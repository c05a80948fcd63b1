#include "model/rtl/scan/scanned_design.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "model/circuit/scan/scan_trace.hpp"
#include "model/rtl/scan/changed_netlist.hpp"

namespace scanfeed {
namespace {

struct scan_census {
  std::uint64_t flip_flops = 0;
  /// On chains from port to port that a port enables, and those of them that are scan cells.
  std::uint64_t chained = 0;
  std::uint64_t scan_cells = 0;
};

scan_census census_of(const netlist& design) {
  const circuit_logic logic = logic_of(design);
  scan_census census;
  for (const circuit_storage& element : logic.storage) {
    const bool is_gate = design.type_of(design.instances[element.instance]).is_clock_gate;
    if (element.kind == storage_kind::flip_flop && !is_gate) ++census.flip_flops;
  }
  const scan_trace trace = trace_chains(logic);
  if (std::ranges::none_of(trace.mode, &shift_port::enables_scan)) return census;
  std::vector<bool> is_scan_cell;
  is_scan_cell.reserve(design.cell_types.size());
  for (const cell_type& type : design.cell_types)
    is_scan_cell.push_back(!scan_pins_of(type).empty());
  for (const traced_chain& chain : trace.chains) {
    if (chain.scan_out == no_index) continue;
    census.chained += chain.cells.size();
    for (const scan_cell& cell : chain.cells)
      if (is_scan_cell[design.instances[logic.storage[cell.storage].instance].type])
        ++census.scan_cells;
  }
  return census;
}

/// Later commands know nothing but the netlist, so they must find each chain in it.
void check_chains(scanned_design& made) {
  const scan_trace trace = trace_chains(logic_of(made.design));
  for (const inserted_chain& built : made.summary.chains) {
    const bool is_found = std::ranges::any_of(trace.chains, [&](const traced_chain& chain) {
      return made.design.ports[chain.scan_in].name == built.scan_in &&
             chain.cells.size() == built.cells;
    });
    if (is_found) continue;
    made.warnings.push_back(
        fmt::format("the chain from {} cannot be traced from the netlist alone; patterns for it "
                    "must say how the design's ports are set while it shifts",
                    built.scan_in));
    return;
  }
}

scanned_design inserted(design_sources& sources, const flat_design& flat,
                        const design_inputs& files, const scan_options& options) {
  netlist_changes changes(flat);
  std::vector<const library_cell*> library = sources.cells().usable_cells();
  // Of equally small cells, one that the design has already is sure to suit its flow. Next comes
  // the shortest name, since cells for special purposes have long ones.
  std::ranges::stable_sort(library, {},
                           [](const library_cell* cell) { return cell->type.name.size(); });
  std::stable_partition(library.begin(), library.end(), [&](const library_cell* cell) {
    return std::ranges::count(flat.cells, cell) > 0;
  });
  scanned_design made{.summary = insert_scan(flat, library, options, changes),
                      .warnings = flat.warnings};
  std::ranges::copy(made.summary.controls.warnings, std::back_inserter(made.warnings));
  made.verilog = changed_netlist(sources, changes);

  design_sources again(files.defines);
  again.add_files({}, files.libraries);
  byte_input text = byte_input::from_memory(made.verilog, files.netlists[0] + " with scan");
  again.add_netlist(text);
  made.design = flatten_design(again, flat.design.top).design;
  made.scan_area = made.design.area() - flat.design.area();
  check_chains(made);
  return made;
}

}  // namespace

scanned_design with_new_scan(const design_inputs& files, const scan_options& options) {
  design_sources sources(files.defines);
  sources.add_files(files.netlists, files.libraries);
  const flat_design flat = flatten_design(sources, files.top);
  if (const scan_census census = census_of(flat.design);
      census.scan_cells > 0 && census.scan_cells == census.flip_flops)
    throw input_error(
        fmt::format("the design {} has scan already: all its flip-flops are scan cells on chains",
                    flat.design.top));
  return inserted(sources, flat, files, options);
}

scanned_design with_scan(const design_inputs& files, const scan_options& options) {
  design_sources sources(files.defines);
  sources.add_files(files.netlists, files.libraries);
  flat_design flat = flatten_design(sources, files.top);
  const scan_census census = census_of(flat.design);
  if (census.scan_cells == 0 && 2 * census.chained < census.flip_flops)
    return inserted(sources, flat, files, options);
  return {.design = std::move(flat.design), .warnings = std::move(flat.warnings)};
}

}  // namespace scanfeed
