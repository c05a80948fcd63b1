#include "scenarios/settings/setting_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/table/search/find_code.hpp"
#include "compressor/table/search/paper/nine_c.hpp"
#include "scenarios/settings/appliers.hpp"

namespace scanfeed {
namespace {

using namespace appliers;

template <auto Member>
applier ea_number(std::uint64_t least, std::uint64_t most) {
  return number<&settings::encoder, &encoder_settings::search, &search_options::ea, Member>(least,
                                                                                            most);
}

void bound_area(settings& all, std::string_view value) {
  constexpr double most_percent = 1e6;
  if (value.ends_with('%')) {
    all.chip.limits.max_area_share =
        real_number(value.substr(0, value.size() - 1), 1e-6, most_percent) / 100;
  } else {
    all.chip.limits.max_area = whole_number(value, 1, any_count);
  }
}

// clang-format off
std::vector<setting> declare_settings() {
  using enum setting_reach;
  const settings usual;
  const ea_options& ea = usual.encoder.search.ea;
  const chip_config chip;
  return {
  reaching(timing, {"tester", "pins", machine_stage, "P", "data pins from the tester (default: 1 a decoder)",
   number<&settings::chip, &chip_settings::pins>(1, limits::pins)}),
  reaching(timing, {"tester", "tester-mhz", machine_stage, "F", fmt::format("tester clock (default: the file's period, else {})", chip.tester_hz / 1'000'000),
   mhz<&settings::chip, &chip_settings::tester_hz>}),
  reaching(report, one_of<flow_control, &settings::chip, &chip_settings::flow>(flow_names,
   {"tester", "flow", machine_stage, "FLOW", "handshake, or open-loop with padding"})),
  reaching(timing, {"tester", "out-pins", machine_stage, "Q", "scan-out pins (default: as many as --pins with a compactor, else not counted)",
   number<&settings::chip, &chip_settings::out_pins>(0, limits::chains)}),
  reaching(report, {"tester", "memory-depth", machine_stage, "N", "vectors that the tester holds behind each pin",
   number<&settings::tester, &tester_settings::memory_depth>(1, any_count)}),
  {"tester", "stop-at-failure", run_output_stage, "", "end the test in the first cycle that fails",
   flag<&settings::tester, &tester_settings::stop_at_failure>},
  {"tester", "fail-log-depth", run_output_stage, "N", fmt::format("wrong values that the fail log holds (default: {})", usual.tester.fail_log_depth),
   number<&settings::tester, &tester_settings::fail_log_depth>(1, 1 << 24)},

  {"decoder", "decoders", layout_stage, "D", "decoders that share the pins and chains (default: 1)",
   number<&settings::chip, &chip_settings::decoders>(1, limits::pins)},
  reaching(timing, {"decoder", "decoder-mhz", machine_stage, "F", "decoder clock (default: the shift clock)",
   mhz<&settings::chip, &chip_settings::decoder_hz>}),
  reaching(timing, {"decoder", "buffer-bits", machine_stage, "B",
   fmt::format("input buffer (default: {}, or twice a block's code and a pin word)", chip.buffer_bits),
   number<&settings::chip, &chip_settings::limits, &decoder_limits::buffer_bits>(1, 1 << 24)}),
  reaching(timing, {"decoder", "decoder-width", machine_stage, "W",
   fmt::format("bits decoded in a cycle: 1 is bit-serial (default: {}, a whole block)", usual.chip.decoder_width),
   number<&settings::chip, &chip_settings::decoder_width>(0, limits::block_bits + limits::codeword_bits)}),
  {"decoder", "max-block", machine_stage, "K", "largest block that the decoder holds (default: the table's)",
   number<&settings::chip, &chip_settings::limits, &decoder_limits::max_block>(1, limits::block_bits)},
  {"decoder", "max-entries", machine_stage, "L", "most entries that it holds (default: the table's)",
   number<&settings::chip, &chip_settings::limits, &decoder_limits::max_entries>(1, limits::entries)},
  {"decoder", "max-codeword", machine_stage, "BITS", fmt::format("longest codeword that it holds (default: the table's, up to {})", chip.capacity.codeword_bits),
   number<&settings::chip, &chip_settings::limits, &decoder_limits::max_codeword>(1, limits::codeword_bits)},
  {"decoder", "max-area", machine_stage, "GE|PERCENT%",
   "most area of decoders and compactor, in gate equivalents or of the circuit", bound_area},

  {"scan", "chains", layout_stage, "C", "scan chains (default: the file's, else 1)",
   number<&settings::layout, &layout_settings::chains>(1, limits::chains)},
  {"scan", "stitching", layout_stage, "HOW", "file, contiguous, interleaved, cut, or a map from `stitch`",
   word<&settings::layout, &layout_settings::stitching>, names_a_map, stitching_names},
  {"scan", "launch-on-shift", layout_stage, "", "the patterns launch on shift: allow file stitching only",
   flag<&settings::layout, &layout_settings::launch_on_shift>},
  {"scan", "window", stitch_stage, "W", "keep each cell within W places of where it was (default: no limit)",
   number<&settings::layout, &layout_settings::window>(0, limits::cells)},
  {"scan", "fixed-patterns", stitch_stage, "", "aim at these very patterns, not at later ones",
   flag<&settings::layout, &layout_settings::fixed_patterns>},
  reaching(timing, {"scan", "shift-mhz", machine_stage, "F", "shift clock (default: the tester clock)",
   mhz<&settings::chip, &chip_settings::shift_hz>}),
  reaching(input, {"scan", "capture-cycles", machine_stage, "N", "cycles after each load (default: the file's, else 1)",
   number<&settings::reading, &reading_settings::capture_cycles>(0, 1 << 20)}),

  one_of<search_method, &settings::encoder, &encoder_settings::search, &search_options::method>(method_names,
   {"compressor", "method", search_stage, "NAME", "9c, 9c-huffman, ea or best"}),
  {"compressor", "block", search_stage, "K", fmt::format("block length (default: chosen; {} for 9C, {} for ea)", nine_c_block_bits, ea_block_bits),
   number<&settings::encoder, &encoder_settings::search, &search_options::block_bits>(1, limits::block_bits)},
  {"compressor", "entries", search_stage, "L", fmt::format("most table entries (default: chosen; {} for ea)", ea_entries),
   number<&settings::encoder, &encoder_settings::search, &search_options::entries>(1, limits::entries)},
  one_of<framing, &settings::encoder, &encoder_settings::search, &search_options::frame>(framing_names,
   {"compressor", "framing", search_stage, "HOW", "stream or pattern (default: chosen by best, else stream)"}),
  one_of<search_objective, &settings::encoder, &encoder_settings::objective>(objective_names,
   {"compressor", "objective", search_stage, "WHAT",
   "stream, total (default of compress) or time (default where a test is simulated)"}),
  {"compressor", "table", search_stage, "OTHER.sfc", "use this container's table and search for none",
   word<&settings::encoder, &encoder_settings::table>, always},
  {"compressor", "reusable", search_stage, "", "keep the all-U vector, so that the table fits any later set",
   flag<&settings::encoder, &encoder_settings::search, &search_options::reusable>},
  one_of<table_sharing, &settings::encoder, &encoder_settings::sharing>(sharing_names,
   {"compressor", "sharing", search_stage, "HOW", "tables for several sets: per-set, shared or best"}),
  {"compressor", "max-tables", search_stage, "N", fmt::format("most tables for one set, where reloading saves time (default: {})", usual.encoder.max_tables),
   number<&settings::encoder, &encoder_settings::max_tables>(1, 64)},
  {"compressor", "effort", search_stage, "1..9", fmt::format("how much work the search may do (default: {})", usual.encoder.search.effort),
   number<&settings::encoder, &encoder_settings::search, &search_options::effort>(1, 9)},
  {"compressor", "seed", search_stage, "N", fmt::format("seed of the search (default: {})", usual.encoder.search.seed),
   number<&settings::encoder, &encoder_settings::search, &search_options::seed>(0, any_count)},
  reaching(no_result, {"compressor", "threads", search_stage, "N", fmt::format("threads, which never change a result (default: {}, all cores)", usual.encoder.search.threads),
   [](settings& all, std::string_view value) { all.use_threads(whole_number(value, 0, 1024)); }}),
  {"compressor", "ea-population", search_stage, "S", fmt::format("individuals of ea (default: {})", ea.population),
   ea_number<&ea_options::population>(1, 10'000)},
  {"compressor", "ea-children", search_stage, "C", fmt::format("children in a generation (default: {})", ea.children),
   ea_number<&ea_options::children>(1, 10'000)},
  {"compressor", "ea-crossover", search_stage, "PERCENT", fmt::format("weight of crossover (default: {})", ea.crossover_percent),
   ea_number<&ea_options::crossover_percent>(0, 100)},
  {"compressor", "ea-mutation", search_stage, "PERCENT", fmt::format("weight of mutation (default: {})", ea.mutation_percent),
   ea_number<&ea_options::mutation_percent>(0, 100)},
  {"compressor", "ea-inversion", search_stage, "PERCENT", fmt::format("weight of inversion (default: {})", ea.inversion_percent),
   ea_number<&ea_options::inversion_percent>(0, 100)},
  {"compressor", "ea-stall", search_stage, "N", fmt::format("stop after N generations without a gain (default: {})", ea.stall_generations),
   ea_number<&ea_options::stall_generations>(1, any_count)},
  {"compressor", "ea-solutions", search_stage, "N", fmt::format("stop after N legal solutions (default: {}, never)", ea.max_solutions),
   ea_number<&ea_options::max_solutions>(0, any_count)},

  {"sweep", "max-time", goal_stage, "TIME", "recommend the cheapest point within this test time, such as 2.5ms",
   duration<&settings::goals, &sweep_goals::max_time_s>},
  {"sweep", "channels", goal_stage, "N", "channels of the tester, which the dies in parallel share",
   number<&settings::goals, &sweep_goals::channels>(1, 1 << 24)},
  {"sweep", "contacted-pins", goal_stage, "N", "primary pins of a die that take a channel (default: all)",
   number<&settings::goals, &sweep_goals::contacted_pins>(0, 1 << 24)},
  {"sweep", "cost-per-hour", goal_stage, "COST", "of that tester, in any currency",
   [](settings& all, std::string_view value) { all.goals.cost_per_hour = real_number(value, 0, 1e12); }},
  {"sweep", "index-time", goal_stage, "TIME", fmt::format("from one group of dies to the next, other tests included (default: {})", usual.goals.index_time_s),
   duration<&settings::goals, &sweep_goals::index_time_s>},
  {"sweep", "jobs", workers_stage, "N", fmt::format("processes at a time (default: {}, one a core)", usual.workers.jobs),
   number<&settings::workers, &worker_settings::jobs>(0, 512)},
  {"sweep", "slurm-tasks", workers_stage, "N", fmt::format("most tasks in the job array of --slurm (default: {})", usual.workers.slurm_tasks),
   number<&settings::workers, &worker_settings::slurm_tasks>(1, 10'000)},
  {"sweep", "slurm-options", workers_stage, "WORDS", "more options for sbatch: --slurm-options='-p long --mem=8G'",
   word<&settings::workers, &worker_settings::slurm_options>},

  {"output", "vcd", run_output_stage, "OUT.vcd", "write a waveform", word<&settings::outputs, &output_settings::vcd>, always},
  {"output", "faults", run_output_stage, "OUT", "with --netlist: write each fault with its class and its first pattern",
   word<&settings::outputs, &output_settings::faults>, always},
  {"output", "report", run_output_stage, "OUT.html", "write a report for the browser", word<&settings::outputs, &output_settings::report>, always},
  };
}
// clang-format on

}  // namespace

std::string setting::key() const {
  std::string spelt(name);
  std::replace(spelt.begin(), spelt.end(), '-', '_');
  return spelt;
}

const std::vector<setting>& setting_table() {
  static const std::vector<setting> table = [] {
    std::vector<setting> all = declare_settings();
    for (const auto& more :
         {declare_reading_settings(), declare_circuit_settings(), declare_kind_settings()}) {
      // Each joins the end of its section, so that help and manual list a section in one piece.
      for (const setting& each : more) {
        const auto last = std::find_if(all.rbegin(), all.rend(), [&](const setting& other) {
          return other.section == each.section;
        });
        all.insert(last == all.rend() ? all.end() : last.base(), each);
      }
    }
    return all;
  }();
  return table;
}

const setting* find_setting(std::string_view name) {
  for (const setting& each : setting_table()) {
    if (each.name == name || each.key() == name) return &each;
  }
  return nullptr;
}

settings apply_settings(const given_settings& given) {
  settings all;
  for (const auto& [name, value] : given) {
    try {
      const setting& known = *find_setting(name);
      if (value.texts.size() != 1 && !known.repeats) {
        throw input_error("takes one value here; lists are for `sweep`");
      }
      for (const std::string& text : value.texts) known.apply(all, text);
    } catch (const input_error& error) {
      throw input_error(fmt::format("{} {}", value.origin, error.what()));
    }
  }
  return all;
}

}  // namespace scanfeed
