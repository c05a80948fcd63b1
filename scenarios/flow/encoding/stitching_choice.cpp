#include "scenarios/flow/encoding/stitching_choice.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "compressor/base/errors.hpp"
#include "compressor/stitch/stitching_map.hpp"
#include "model/circuit/insertion/cut_chains.hpp"

namespace scanfeed {
namespace {

scan_layout file_layout(const pattern_file& file, const layout_settings& chosen) {
  const bool declares = !file.structure.chains.empty();
  scan_layout layout = declares ? scan_layout::declared(file.structure)
                                : scan_layout::contiguous(file.cubes.cells(), 1);
  if (chosen.chains.value_or(layout.chain_count()) != layout.chain_count()) {
    throw input_error(fmt::format("`file` stitching has the file's {} chain(s), not {}",
                                  layout.chain_count(), *chosen.chains));
  }
  return layout;
}

scan_layout named_layout(const std::string& name, unsigned chains, const pattern_file& file,
                         const layout_settings& chosen, const circuit_test* circuit) {
  try {
    if (name == "cut") {
      if (circuit == nullptr)
        throw input_error("`cut` stitching follows the design's own chains, so it needs --netlist");
      return cut_chains(circuit->logic(), circuit->binding(), chains);
    }
    if (name == "file") return file_layout(file, chosen);
    return (name == "contiguous" ? scan_layout::contiguous : scan_layout::interleaved)(
        file.cubes.cells(), chains);
  } catch (const input_error& error) {
    const char* reason = chosen.launch_on_shift ? " (--launch-on-shift allows no other)" : "";
    throw input_error(file.name, std::string(error.what()) + reason);
  }
}

chosen_layout mapped_layout(const pattern_file& file, const layout_settings& chosen) {
  const std::string& path = chosen.stitching;
  if (std::error_code error; !std::filesystem::exists(path, error)) {
    throw input_error(
        path,
        "no such map; a stitching is file, contiguous, interleaved, cut or a map from `stitch`");
  }
  stitching read = read_map(path, file.structure, file.cubes.cells());
  if (const unsigned chains = read.layout.chain_count(); chosen.chains.value_or(chains) != chains) {
    throw input_error(path, fmt::format("is a map for {} chains, not {}", chains, *chosen.chains));
  }
  return {std::move(read.layout), "map", {}, std::move(read.hint)};
}

chosen_layout asked_layout(const pattern_file& file, const layout_settings& chosen,
                           const circuit_test* circuit) {
  const auto declared = static_cast<unsigned>(file.structure.chains.size());
  const unsigned chains = chosen.chains.value_or(std::max(declared, 1U));
  std::string name = chosen.stitching;
  if (name.empty()) name = chains == declared || chosen.launch_on_shift ? "file" : "contiguous";
  if (names_a_map(name)) return mapped_layout(file, chosen);
  return {named_layout(name, chains, file, chosen, circuit), name};
}

}  // namespace

void warn_of_new_chains(const scan_layout& layout, const pattern_file& file,
                        std::vector<std::string>& warnings) {
  if (!layout.changes(file.structure)) return;
  warnings.push_back(fmt::format(
      "{}: these are not the file's chains, so any launch-on-shift patterns and chain tests are no "
      "longer valid and must be generated again",
      file.name));
}

chosen_layout choose_layout(const pattern_file& file, const layout_settings& chosen,
                            const circuit_test* circuit) {
  if (chosen.launch_on_shift && !chosen.stitching.empty() && chosen.stitching != "file") {
    throw input_error(
        "--launch-on-shift allows `file` stitching only: the last shift launches the transition, "
        "so each cell must keep its neighbour");
  }
  chosen_layout choice = asked_layout(file, chosen, circuit);
  // Cut chains keep the inverters of the design's, and have the inversions to go with that.
  if (choice.stitching != "cut") choice.layout = choice.layout.applied_to(file.structure);
  warn_of_new_chains(choice.layout, file, choice.warnings);
  return choice;
}

}  // namespace scanfeed
