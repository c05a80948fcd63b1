#include <fmt/format.h>

#include <algorithm>

#include "compressor/readers/rows/line_formats.hpp"
#include "compressor/readers/rows/row_collector.hpp"
#include "compressor/readers/rows/row_replay.hpp"

namespace scanfeed {
namespace {

/// Asked for several tests of each fault, ATALANTA names the fault above them: "G1->G8 /0".
bool names_a_fault(std::string_view text) { return text.ends_with("/0") || text.ends_with("/1"); }

bool is_comment(std::string_view text) {
  return text.starts_with('*') || text.starts_with('#') || text.starts_with("//");
}

/// As take_word, by the library's search for one character, which is much faster on long fields.
std::string_view take_field(std::string_view& text) {
  text = trimmed(text);
  std::string_view field = text.substr(0, text.find(' '));
  field = field.substr(0, field.find('\t'));
  text = trimmed(text.substr(field.size()));
  return field;
}

/// Adds the inputs of a test to the row in hand, and gives its responses.
std::string_view add_test(const numbered_line& line, std::string_view fields,
                          const std::string& file, row_collector& rows) {
  const std::string_view inputs = take_field(fields);
  rows.add_cells(line, inputs);
  const std::string_view responses = is_comment(fields) ? "" : take_field(fields);
  rows.add_responses(line, responses);
  // Atalanta-M may go on with a bit for each fault, which says whether the test detects it.
  if (std::string_view after = fields; take_field(after).find_first_not_of("01") == after.npos &&
                                       fields.size() - after.size() > inputs.size() &&
                                       (after.empty() || is_comment(after))) {
    fields = after;
  }
  // Its log goes on with the number of faults detected, but a row of spaced cells is no test.
  std::string_view rest = fields;
  take_field(rest);
  if (!fields.empty() && !is_comment(fields) && !fields.starts_with("fault") &&
      !rest.starts_with("fault")) {
    throw input_error(
        file, line.number, fields.data() - line.text.data() + 1,
        "a test has its inputs, then its outputs, and at most a mask of faults; for other rows, "
        "--cell-fields names the fields that hold cells");
  }
  return responses;
}

/// The other fields are skipped, so there are no responses.
std::string_view add_chosen_fields(const numbered_line& line, std::string_view fields,
                                   const field_choice& chosen, row_collector& rows) {
  for (std::uint64_t number = 1; !trimmed(fields).empty() && !is_comment(trimmed(fields));
       ++number) {
    const std::string_view field = take_row_field(fields);
    if (chosen.contains(number)) rows.add_cells(line, field);
  }
  return {};
}

}  // namespace

std::optional<std::string_view> after_test_number(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with("test")) line = trimmed(line.substr(4));
  const std::size_t digits = std::min(line.find_first_not_of("0123456789"), line.size());
  line = trimmed(line.substr(digits));
  if (digits == 0 || !line.starts_with(':')) return std::nullopt;
  return line.substr(1);
}

pattern_file read_atalanta(line_reader& lines, const read_options& options) {
  row_collector rows(lines.name(), "atalanta", options.two_pattern);
  std::vector<std::string> names;
  row_pins pins;
  std::vector<std::string>* listed = nullptr;
  std::size_t unexplained_values = 0;
  std::uint64_t closing_line = 0;
  while (const auto text = lines.next()) {
    const numbered_line line{*text, lines.number()};
    const std::string_view content = trimmed(*text);
    if (const auto fields = after_test_number(content)) {
      if (closing_line != 0) throw input_error(lines.name(), closing_line, "tests follow this end");
      const std::string_view responses =
          options.cell_fields ? add_chosen_fields(line, *fields, *options.cell_fields, rows)
                              : add_test(line, *fields, lines.name(), rows);
      if (rows.rows() == 0 && !responses.empty() && pins.outputs.size() != responses.size()) {
        unexplained_values = responses.size();
        pins.outputs.assign(responses.size(), "");
      }
      if (options.keep_replay) {
        rows.keep_values(line, responses, pins.outputs.size(), "outputs", pins.expected_outputs);
      }
      rows.end_row(line);
    } else if (is_comment(content)) {
      if (content.starts_with('*')) listed = nullptr;
      if (content.starts_with("* Primary inputs")) listed = &names;
      if (content.starts_with("* Primary outputs")) listed = &pins.outputs;
    } else if (rows.rows() == 0 && !content.starts_with("test ")) {
      if (listed != nullptr) add_names(content, *listed);
    } else if (is_closing_word(content)) {
      closing_line = line.number;
    } else if (!content.empty() && !names_a_fault(content)) {
      throw input_error(lines.name(), line.number, 1,
                        "expected 'test N:' or 'N:' and a pattern, found " + excerpt(content));
    }
  }
  const std::size_t named_inputs = names.size();
  pattern_file file = rows.finish(std::move(names));
  if (unexplained_values != 0) {
    file.warnings.push_back(fmt::format(
        "{}: the second field of each test is read as responses, but the file does not name {} "
        "outputs. If it is a further vector of inputs, give --cell-fields 1+2; --cell-fields 1 "
        "confirms this reading",
        file.name, unexplained_values));
  }
  if (named_inputs != 0 && named_inputs != file.cubes.cells() && !options.cell_fields) {
    file.warnings.push_back(fmt::format(
        "{}: the file names {} inputs, but a test has {} values, and all are read as cells{}",
        file.name, named_inputs, file.cubes.cells(),
        2 * named_inputs == file.cubes.cells() ? "; if they are two vectors, give --two-pattern"
                                               : ""));
  }
  if (options.keep_replay) {
    pins.inputs = file.structure.cell_names;
    pins.inputs.resize(file.cubes.cells());
    file.replay = row_replay(file, std::move(pins));
  }
  return file;
}

}  // namespace scanfeed
