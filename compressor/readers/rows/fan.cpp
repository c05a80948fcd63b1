#include <fmt/format.h>

#include <array>
#include <charconv>

#include "compressor/patterns/replay_builder.hpp"
#include "compressor/readers/rows/line_formats.hpp"
#include "compressor/readers/rows/row_collector.hpp"
#include "compressor/readers/rows/row_replay.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view count_prefix = "_num_of_pattern_";

struct fan_header {
  std::vector<std::string> inputs;
  std::vector<std::string> cells;
  std::vector<std::string> outputs;
  row_pins::launch launches = row_pins::launch::none;
  std::uint64_t patterns = 0;
};

/// The next line that is neither blank nor a comment.
std::optional<numbered_line> next_content(line_reader& lines) {
  while (const auto text = lines.next()) {
    const std::string_view content = trimmed(*text);
    if (!content.empty() && !content.starts_with('#') && !content.starts_with("//")) {
      return numbered_line{*text, lines.number()};
    }
  }
  return std::nullopt;
}

fan_header read_header(line_reader& lines) {
  fan_header header;
  unsigned lists = 0;
  while (const auto line = next_content(lines)) {
    std::string_view text = trimmed(line->text);
    if (text.starts_with("_pattern_")) break;
    if (text.ends_with('|') && lists < 2) {
      add_names(text.substr(0, text.size() - 1), lists++ == 0 ? header.inputs : header.cells);
    } else if (text.starts_with("LAUNCH_")) {
      header.launches =
          text.ends_with("SHIFT") ? row_pins::launch::on_shift : row_pins::launch::on_capture;
    } else if (text.starts_with(count_prefix)) {
      text.remove_prefix(count_prefix.size());
      const auto number = std::from_chars(text.begin(), text.end(), header.patterns);
      if (lists < 2 || number.ec != std::errc() || number.ptr != text.end()) break;
      return header;
    } else if (lists == 2 && text != "BASIC_SCAN") {
      add_names(text, header.outputs);
    }
  }
  throw input_error(lines.name(), lines.number(),
                    "a FAN file starts with its inputs and its scan cells, each list ending in "
                    "'|', and has _num_of_pattern_N above the patterns");
}

enum field { inputs, second_inputs, cells, scan_in, outputs, second_outputs, captured, fields };

std::array<std::string_view, fields> split_pattern(const std::string& file,
                                                   const numbered_line& line) {
  std::string_view text = line.text;
  if (!take_word(text).starts_with("_pattern_")) {
    throw input_error(file, line.number, 1, "expected _pattern_N, found " + excerpt(line.text));
  }
  std::array<std::string_view, fields> parts;
  for (unsigned i = 0; i < captured; ++i) {
    const std::size_t bar = text.find('|');
    if (bar == std::string_view::npos) {
      throw input_error(file, line.number, line.text.size() + 1,
                        fmt::format("a pattern has 7 fields between '|', not {}", i + 1));
    }
    parts[i] = trimmed(text.substr(0, bar));
    text.remove_prefix(bar + 1);
  }
  parts[captured] = trimmed(text);
  return parts;
}

void keep_responses(const fan_header& header, const numbered_line& line,
                    const std::array<std::string_view, fields>& parts, row_collector& rows,
                    row_pins& pins) {
  rows.keep_values(line, parts[outputs], header.outputs.size(), "outputs", pins.expected_outputs);
  if (pins.launches != row_pins::launch::none) {
    rows.keep_values(line, parts[second_outputs], header.outputs.size(), "outputs",
                     pins.expected_outputs);
  }
  append_unknown(pins.expected_cells, header.inputs.size());
  rows.keep_values(line, parts[captured], header.cells.size(), "scan cells", pins.expected_cells);
  if (pins.second_inputs) append_unknown(pins.expected_cells, header.inputs.size());
  pins.scan_ins += parts[scan_in].empty() ? 'X' : rows.values_of(line, parts[scan_in])[0];
}

}  // namespace

pattern_file read_fan(line_reader& lines, const read_options& options) {
  const fan_header header = read_header(lines);
  row_pins pins{.inputs = header.inputs, .outputs = header.outputs, .launches = header.launches};
  row_collector rows(lines.name(), "fan", false);
  while (const auto line = next_content(lines)) {
    if (rows.rows() == header.patterns && is_closing_word(line->text)) continue;
    const auto parts = split_pattern(lines.name(), *line);
    pins.second_inputs = !parts[second_inputs].empty();
    if (pins.second_inputs && pins.launches == row_pins::launch::none) {
      pins.launches = row_pins::launch::on_capture;
    }
    for (const field part : {inputs, cells, second_inputs}) {
      rows.add_cells(*line, parts[part]);
      const std::size_t named = part == cells ? header.cells.size() : header.inputs.size();
      if (parts[part].size() == named || (part == second_inputs && !pins.second_inputs)) continue;
      throw input_error(
          lines.name(), line->number, parts[part].data() - line->text.data() + 1,
          fmt::format("this field has {} values, but the file names {} {}", parts[part].size(),
                      named, part == cells ? "scan cells" : "inputs"));
    }
    rows.add_responses(*line, parts[captured]);
    rows.end_row(*line);
    if (options.keep_replay) keep_responses(header, *line, parts, rows, pins);
  }
  if (rows.rows() != header.patterns) {
    throw input_error(lines.name(), lines.number(),
                      fmt::format("the file announces {} patterns and holds {}; if it is whole, "
                                  "correct _num_of_pattern_",
                                  header.patterns, rows.rows()));
  }
  std::vector<std::string> names = header.inputs;
  names.insert(names.end(), header.cells.begin(), header.cells.end());
  if (pins.second_inputs) {
    for (const std::string& input : header.inputs) names.push_back(input + "@2");
  }
  pattern_file file =
      rows.finish(std::move(names), pins.launches == row_pins::launch::none ? 1 : 2);
  if (pins.launches == row_pins::launch::on_shift) {
    file.warnings.push_back(fmt::format(
        "{}: these patterns launch on shift, so they are valid only on the file's one chain; "
        "--launch-on-shift refuses other chains. The scan-in bit of each launch is not compressed",
        file.name));
  }
  if (options.keep_replay) file.replay = row_replay(file, std::move(pins));
  return file;
}

}  // namespace scanfeed
