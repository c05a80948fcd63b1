#include "model/rtl/synthesis/cell_synthesis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/readers/liberty/read_cell.hpp"
#include "model/rtl/synthesis/yosys.hpp"

namespace scanfeed {
namespace {

constexpr std::uint64_t most_library_bytes = std::uint64_t{1} << 32;

// It takes the place of synthesis.ys from the line on which that turns to its own gates.
constexpr std::string_view mapping_start = "\ndffunmap";
constexpr std::string_view mapping_to_cells = R"(
dffunmap
techmap -map latches.map
techmap
dfflibmap -liberty cells.lib
abc -liberty cells.lib -script +strash;dc2;&get,-n;&nf;&put;buffer,-p;topo;upsize;dnsize;stime,-p
opt_clean
stat -liberty cells.lib
)";

// Yosys reads neither gzip nor every file name, and a library does not belong in the RTL folder.
class temporary_folder {
 public:
  temporary_folder() {
    std::error_code error;
    std::string name = std::filesystem::temp_directory_path(error) / "scanfeed-XXXXXX";
    if (error || mkdtemp(name.data()) == nullptr) {
      throw input_error("cannot make a temporary folder for Yosys; check TMPDIR");
    }
    path_ = name;
  }
  temporary_folder(const temporary_folder&) = delete;
  temporary_folder& operator=(const temporary_folder&) = delete;
  ~temporary_folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

struct latch_cell {
  std::string name, enable, data, output;
  bool opens_low = false;
};

bool is_plain_name(const std::string& name) {
  return std::ranges::all_of(name, [](char letter) { return letter > ' ' && letter <= '~'; });
}

// A latch with data, enable and a true output, and no other input.
std::optional<latch_cell> as_plain_latch(const cell_type& cell) {
  const auto inputs = std::ranges::count(cell.pins, pin_direction::input, &cell_pin::direction);
  if (cell.storage.size() != 1 || cell.storage[0].kind != storage_kind::latch || inputs != 2) {
    return std::nullopt;
  }
  const logic_node& data = cell.nodes[cell.storage[0].data];
  const logic_node& clock = cell.nodes[cell.storage[0].clock];
  const bool opens_low = clock.kind == node_kind::not_gate;
  const logic_node& enable = opens_low ? cell.nodes[clock.operands[0]] : clock;
  const auto output = std::ranges::find_if(cell.pins, [&](const cell_pin& pin) {
    return pin.function != no_node && cell.nodes[pin.function].kind == node_kind::state;
  });
  if (data.kind != node_kind::pin || enable.kind != node_kind::pin || output == cell.pins.end()) {
    return std::nullopt;
  }
  latch_cell latch{cell.name, cell.pins[enable.source].name, cell.pins[data.source].name,
                   output->name, opens_low};
  if (!is_plain_name(latch.name + latch.enable + latch.data + latch.output)) return std::nullopt;
  return latch;
}

std::optional<latch_cell> smallest_latch(const liberty::statement& library) {
  std::optional<latch_cell> best;
  double least_area = 0;
  for (const liberty::statement& cell : library.body) {
    if (cell.name != "cell" || !cell.find("latch") || cell.value_of("dont_use") == "true") continue;
    const std::optional<double> area = liberty::stated_area(cell);
    if (!area || (best && *area >= least_area)) continue;
    if (auto latch = as_plain_latch(liberty::read_cell(cell, library).type)) {
      best = std::move(latch);
      least_area = *area;
    }
  }
  return best;
}

// Yosys maps flip-flops to a library by itself, but not latches.
std::string latch_map(const latch_cell& latch) {
  std::string text;
  for (const bool opens_low : {false, true}) {
    text += fmt::format(
        "module \\$_DLATCH_{}_ (input E, input D, output Q);\n"
        "  \\{} _TECHMAP_REPLACE_ (.\\{} ({}E), .\\{} (D), .\\{} (Q));\nendmodule\n",
        opens_low ? 'N' : 'P', latch.name, latch.enable, opens_low == latch.opens_low ? "" : "~",
        latch.data, latch.output);
  }
  return text;
}

// Liberty allows `clear : !RN ;`, as gf180 has it, and Yosys wants quotes around a function.
std::string with_quoted_functions(std::string_view library) {
  std::string text;
  while (!library.empty()) {
    const std::string_view line =
        library.substr(0, std::min(library.find('\n'), library.size() - 1) + 1);
    library.remove_prefix(line.size());
    const std::size_t colon = line.find(':');
    const std::size_t end = line.find(';');
    const std::string_view value =
        colon < end && end != line.npos ? line.substr(colon + 1, end - colon - 1) : "";
    if (value.find_first_of("!&|'") == value.npos || line.find('"') != line.npos) {
      text += line;
    } else {
      text += fmt::format("{}: \"{}\"{}", line.substr(0, colon), trimmed(value), line.substr(end));
    }
  }
  return text;
}

std::string mapping_log(const std::filesystem::path& folder, std::string_view library,
                        const latch_cell& latch) {
  const temporary_folder work;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    if (file.path().extension() != ".v") continue;
    std::filesystem::create_symlink(std::filesystem::absolute(file.path()),
                                    work.path() / file.path().filename());
  }
  std::string script = byte_input::open(folder / "synthesis.ys").read_all(most_library_bytes);
  script.resize(std::min(script.size(), script.find(mapping_start)));
  write_file(work.path() / "cells.ys", script.append(mapping_to_cells));
  write_file(work.path() / "cells.lib", with_quoted_functions(library));
  write_file(work.path() / "latches.map", latch_map(latch));
  return yosys_output("cells.ys", work.path());
}

// Yosys maps to one file, and ASAP7 has its flip-flops, inverters and gates in several. A part is
// left out if it repeats a cell, as another corner does, or has other units.
bool add_cells(std::string& all, const std::string& part, const std::string& file) {
  const liberty::statement added = liberty::parse_file(part, file);
  const liberty::statement* library = added.find("library");
  if (library == nullptr) return false;
  if (all.empty()) {
    all = part;
    return true;
  }
  const liberty::statement known = liberty::parse_file(all, file);
  std::set<std::string> cells;
  for (const liberty::statement* each : {known.find("library"), library}) {
    if (each->value_of("time_unit") != library->value_of("time_unit")) return false;
    for (const liberty::statement& cell : each->body)
      if (cell.name == "cell" && !cell.values.empty() && !cells.insert(cell.values[0]).second)
        return false;
  }
  std::size_t start = 0;
  for (std::uint32_t line = 1; line < library->where.line; ++line)
    start = part.find('\n', start) + 1;
  all.resize(all.rfind('}'));
  all += part.substr(part.find('{', start) + 1);
  return true;
}

}  // namespace

cell_synthesis synthesise_in_cells(const std::filesystem::path& folder,
                                   const std::vector<std::string>& libraries) {
  const std::string no_figures = "no area in the library's cells: ";
  std::string text;
  std::string names;
  for (const std::string& file : libraries) {
    byte_input input = byte_input::open(file);
    const std::string part = read_text(input, most_library_bytes);
    if (!liberty::is_liberty(part) || part.find("cell_rise") == std::string::npos) continue;
    if (add_cells(text, part, file)) names += (names.empty() ? "" : ", ") + file;
  }
  const liberty::statement whole = liberty::parse_file(text, names);
  const liberty::statement* library = whole.find("library");
  const std::optional<latch_cell> latch = library ? smallest_latch(*library) : std::nullopt;
  if (!latch)
    return {.obstacle = no_figures + "that needs a Liberty file with delays and a plain latch"};
  try {
    const std::string log = mapping_log(folder, text, *latch);
    area_in_cells figures{.library = names,
                          .area = number_after(log, "Chip area for module '\\scanfeed_top':"),
                          .critical_path_ns = number_after(log, "Delay =") / 1000};
    if (const auto nand = liberty::nand_area(*library))
      figures.gate_equivalents = figures.area / *nand;
    return {.figures = figures};
  } catch (const check_failure& failure) {
    return {.obstacle = no_figures + failure.what()};
  }
}

}  // namespace scanfeed
