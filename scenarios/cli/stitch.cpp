#include "compressor/stitch/stitch.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "compressor/base/units.hpp"
#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/flow/encoding/stitching_choice.hpp"
#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/views/json.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

stitch_result search(const pattern_file& file, const settings& chosen) {
  if (chosen.layout.launch_on_shift) {
    throw input_error(
        "--launch-on-shift allows `file` stitching only, so there is nothing to stitch");
  }
  const auto declared = static_cast<unsigned>(file.structure.chains.size());
  if (!chosen.layout.chains && declared < 2)
    throw input_error("say how many chains to build, with --chains");
  watched_search watched;
  stitch_options options{chosen.layout.chains.value_or(declared), chosen.layout.window,
                         chosen.layout.fixed_patterns, chosen.encoder.search};
  options.search.control = watched.control();
  return stitch(file.cubes, file.structure, options);
}

std::string change(const std::optional<stitch_rates>& rates, bool stopped) {
  if (!rates) return stopped ? "not measured: interrupted" : "one pattern cannot tell";
  return fmt::format("{:.2f}% before, {:.2f}% after ({:+.2f} points)", rates->before, rates->after,
                     rates->after - rates->before);
}

std::string as_text(const stitch_result& result, const settings& chosen, const std::string& path) {
  const scan_layout& layout = result.stitched.layout;
  text_page page;
  page.heading(fmt::format("{}: {} on {} of up to {}", path, counted(layout.cells(), "cell"),
                           counted(layout.chain_count(), "chain"), with_commas(layout.slices())));
  page.row("aimed at",
           chosen.layout.fixed_patterns ? "these very patterns" : "patterns that it has not seen");
  if (chosen.layout.window) page.row("window", counted(*chosen.layout.window, "place"));
  page.heading("Total rate, against the better of contiguous and interleaved");
  page.row("these patterns", change(result.seen, result.interrupted));
  page.row("unseen patterns", change(result.unseen, result.interrupted));
  page.paragraph(
      "The unseen figure learns on the odd-numbered patterns and is measured on the even-numbered "
      "ones. It is the one to plan with, since the chains are frozen while the patterns change.");
  return page.text();
}

json as_json(const stitch_result& result, const std::vector<std::string>& warnings) {
  const scan_layout& layout = result.stitched.layout;
  return {{"cells", layout.cells()},
          {"chains", layout.chain_count()},
          {"slices", layout.slices()},
          {"rate_before", result.seen ? json(result.seen->before) : json()},
          {"rate_after", result.seen ? json(result.seen->after) : json()},
          {"rate_unseen_before", result.unseen ? json(result.unseen->before) : json()},
          {"rate_unseen_after", result.unseen ? json(result.unseen->after) : json()},
          {"interrupted", result.interrupted},
          {"warnings", warnings}};
}

void run_stitch(const invocation& call) {
  const settings chosen = apply_settings(call.given);
  const test_input input = read_input(call.files, chosen);
  const pattern_file& file = input.need_patterns();
  const std::string path = call.value("output");
  output_file map(path);

  const stitch_result result = search(file, chosen);
  const std::string title = result.seen ? "For " : "From an interrupted search, for ";
  map.write(map_text(result.stitched, file.structure, title + input.name()));
  map.commit();

  std::vector<std::string> warnings = input.warnings;
  warn_of_new_chains(result.stitched.layout, file, warnings);
  if (result.interrupted) {
    warnings.emplace_back(
        result.seen ? "the search was interrupted; the map is finished, but its gain on unseen "
                      "patterns was not measured"
                    : "the search was interrupted; the map is valid, but its gain was not measured "
                      "and it may be worse than a plain stitching");
  }
  if (result.unseen && result.unseen->after < result.unseen->before) {
    warnings.emplace_back(
        "on patterns that it has not seen, this stitching does worse than a plain one");
  }
  print_warnings(warnings);
  if (path == "-") return;
  print(call.json ? json_text(as_json(result, warnings)) : as_text(result, chosen, path));
}

}  // namespace

command stitch_command() {
  return {"stitch",
          "FILE... --chains C -o MAP",
          "Choose which cell goes where on the chains, for better compression",
          reading_stage | stitch_stage,
          {{"output", "MAP", "the stitching map", true}},
          run_stitch,
          {},
          {"chains", "launch-on-shift", "block", "entries", "effort", "seed", "threads"}};
}

}  // namespace scanfeed
