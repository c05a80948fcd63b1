// The commands `compare` and `paper-tables`, which share their ways of printing.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/studies/compare/compare_views.hpp"
#include "scenarios/studies/compare/set_names.hpp"

namespace scanfeed {
namespace {

constexpr std::array<std::string_view, 3> format_names{"terminal", "markdown", "csv"};
constexpr own_option format_option{"format", "FORMAT", "terminal (default), markdown or csv", false,
                                   format_names};
constexpr own_option output_option{"output", "OUT", "write the tables to a file"};

// Any of these asks for test times.
constexpr std::array<std::string_view, 9> timing_settings{
    "pins",        "tester-mhz",    "shift-mhz", "decoder-mhz",   "flow",
    "buffer-bits", "decoder-width", "out-pins",  "capture-cycles"};

template <class Read>
auto option_value(std::string_view option, std::string_view text, Read read) {
  try {
    return read(text);
  } catch (const input_error& error) {
    throw input_error(fmt::format("--{} {}", option, error.what()));
  }
}

// The items of a list with commas, each once and in the given order.
template <class Item, class Read>
std::vector<Item> option_list(const invocation& call, std::string_view option,
                              std::vector<Item> by_default, Read read) {
  if (!call.has(option)) return by_default;
  const std::string list = call.value(option);
  std::vector<Item> items;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    const auto item =
        static_cast<Item>(option_value(option, list.substr(start, end - start), read));
    if (std::count(items.begin(), items.end(), item) == 0) items.push_back(item);
    start = end + 1;
  }
  return items;
}

/// Where the results go. Made before the work, so that a bad path is refused at once.
class result_output {
 public:
  result_output(const invocation& call, const std::vector<std::string>& inputs) : json_(call.json) {
    if (call.has("format")) {
      format_ = static_cast<page_format>(option_value(
          "format", call.value("format"), [](auto text) { return choice(text, format_names); }));
      if (json_ && !call.has("output")) {
        throw input_error(
            "--json and --format both want standard output; add -o OUT for the tables");
      }
    }
    for (const std::string& input : inputs) protect_input(input);
    if (call.has("output") || !json_)
      file_.emplace(call.has("output") ? call.value("output") : "-");
  }

  template <class Result, class... PageOptions>
  void write(const Result& result, PageOptions... options) {
    print_warnings(result.warnings);
    if (file_) {
      file_->write(as_page(result, format_, options...));
      file_->commit();
    }
    if (json_) print(json_text(as_json(result)));
  }

 private:
  bool json_;
  page_format format_ = page_format::terminal;
  std::optional<output_file> file_;
};

comparison compare_with_progress(comparison_request request) {
  progress_bar bar("comparing");
  request.progress = [&](double share_done) { bar.show(share_done); };
  return compare(request);
}

void run_compare(const invocation& call) {
  const std::vector<std::string> all = compared_methods();
  const std::vector<std::string_view> names(all.begin(), all.end());
  comparison_request request{
      .files = files_in(call.files),
      .methods =
          option_list(call, "methods", all, [&](auto text) { return names[choice(text, names)]; }),
      .chosen = apply_settings(call.given)};
  request.timed = request.chosen.encoder.objective == search_objective::time ||
                  std::any_of(timing_settings.begin(), timing_settings.end(),
                              [&](std::string_view name) { return call.given.contains(name); });
  settings& chosen = request.chosen;
  if (!chosen.circuit.netlists.empty() && !call.given.contains("keep")) {
    chosen.circuit.keep = keeping::coverage;
  }
  result_output output(call, request.files);
  std::optional<output_file> report;
  if (call.has("report")) {
    const std::string path = call.value("report");
    if (path == "-" || path == call.value("output")) {
      throw input_error("--report needs a file of its own");
    }
    report.emplace(path);
  }
  const comparison compared = compare_with_progress(request);
  if (report) {
    report->write(compare_report(compared));
    report->commit();
  }
  output.write(compared, call.has("details"));
}

paper_tables rebuild_with_progress(paper_request request) {
  progress_bar bar("searching");
  request.progress = [&](double share_done) { bar.show(share_done); };
  return rebuild_paper_tables(request);
}

void run_paper_tables(const invocation& call) {
  const auto up_to = [](unsigned most) {
    return [most](std::string_view text) { return whole_number(text, 1, most); };
  };
  if (call.files.empty() && !call.has("delay-sets")) {
    throw input_error("no file is named; usage: scanfeed paper-tables FILE... | FOLDER");
  }
  paper_request request{.stuck_at_files = files_in(call.files),
                        .chosen = apply_settings(call.given)};
  request.delay_files =
      call.has("delay-sets") ? files_in({call.value("delay-sets")}) : request.stuck_at_files;
  ea_grid& grid = request.grid;
  grid.block_bits = option_list(call, "grid-blocks", grid.block_bits, up_to(limits::block_bits));
  grid.entries = option_list(call, "grid-entries", grid.entries, up_to(limits::entries));

  std::vector<std::string> inputs = request.stuck_at_files;
  inputs.insert(inputs.end(), request.delay_files.begin(), request.delay_files.end());
  result_output output(call, inputs);
  output.write(rebuild_with_progress(request));
}

}  // namespace

command compare_command() {
  static const std::vector<std::string> names = compared_methods();
  static const std::vector<std::string_view> methods(names.begin(), names.end());
  static const std::string methods_help =
      fmt::format("some of {} (default: all)", fmt::join(names, ", "));
  return {"compare",
          "FILE... | FOLDER | SCENARIO.toml",
          "Run the known compression schemes side by side; pins or a clock add their test times",
          run_stages & ~kind_stage,
          {{"methods", "NAME,...", methods_help, false, methods},
           {"details", "", "with several files, also show each one's bits and parameters"},
           {"report", "OUT.html", "write a page that draws bits and test time against area"},
           format_option,
           output_option},
          run_compare,
          {"method", "table", "sharing", "memory-depth", "top-up", "generate-once", "hold",
           "abort-limit"}};
}

command paper_tables_command() {
  return {"paper-tables",
          "[FILE... | FOLDER]",
          "Rebuild the two tables of the paper behind the code, on your test sets",
          reading_stage | search_stage,
          {{"delay-sets", "PATH", "a file or folder for the second table (default: the same sets)"},
           {"grid-blocks", "K,...", "block lengths tried for EA-Best (default: 8,12,16,32)"},
           {"grid-entries", "L,...", "table sizes tried for EA-Best (default: 9,32,64)"},
           format_option,
           output_option},
          run_paper_tables,
          {"method", "block", "entries", "framing", "objective", "table", "reusable", "sharing",
           "max-tables"}};
}

}  // namespace scanfeed
