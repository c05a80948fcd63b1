#include "compressor/writers/updated_stil.hpp"

#include <array>

#include "compressor/base/errors.hpp"
#include "compressor/readers/read_pattern_file.hpp"
#include "compressor/readers/stil/frame_writer.hpp"
#include "compressor/readers/stil/line_wrapper.hpp"
#include "compressor/readers/stil/records.hpp"

namespace scanfeed {
namespace {

/// Without the cells that stand for primary inputs moved into the chains.
trit_string framed_cells(const trit_string& cells, const std::vector<stil::cell_run>& runs) {
  trit_string framed;
  for (std::uint64_t cell = 0; cell < cells.size();) {
    for (const stil::cell_run& run : runs) {
      framed.append(cells, cell, run.framed);
      cell += run.framed + run.skipped;
    }
  }
  return framed;
}

/// Whether an expectation of `before` that no hole covers has become another.
bool leaves_stale(const trit_string& before, const trit_string& after, const bit_string& written) {
  for (std::size_t i = 0; i < written.words().size(); ++i) {
    const std::uint64_t changed =
        ~after.care.words()[i] | (before.value.words()[i] ^ after.value.words()[i]);
    if ((before.care.words()[i] & changed & ~written.words()[i]) != 0) return true;
  }
  return false;
}

void write_updated_text(const pattern_file& source, const test_set& loads,
                        const expected_values& expected, stil::line_wrapper lines) {
  namespace format = stil::frame_format;
  if (source.stil_template.empty() || !source.replay) {
    throw input_error(source.name,
                      "cannot be written again as STIL: it is no STIL file with one place for each "
                      "load; write cubes instead");
  }
  const expected_values& before = source.replay->expected;
  if (loads.cells() != source.cubes.cells() || loads.patterns() != source.cubes.patterns() ||
      expected.cells.size() != before.cells.size() ||
      expected.outputs.size() != before.outputs.size()) {
    throw input_error(source.name, "has other patterns or cells than those to be written into it");
  }
  byte_input bytes = byte_input::from_memory(source.stil_template, source.name);
  const std::vector<stil::cell_run> runs = stil::take_frame_header(bytes).runs;
  const std::array values = {framed_cells(loads.trits(), runs), framed_cells(expected.cells, runs),
                             expected.outputs};
  std::array written = {bit_string(values[0].size()), bit_string(values[1].size()),
                        bit_string(values[2].size())};
  while (const std::uint64_t record = stil::take_number(bytes)) {
    if (record == format::text) {
      lines.write_text(stil::take_string(bytes));
      continue;
    }
    const std::uint64_t first = stil::take_number(bytes);
    std::string text(stil::take_number(bytes), ' ');
    std::array<char, 4> symbols{};
    stil::take_string(bytes).copy(symbols.data(), 2);
    bytes.read(&symbols[2], 2);
    const auto which = static_cast<unsigned char>(symbols[3]);
    for (std::uint64_t i = 0; i < text.size(); ++i) {
      // Past the last pattern stands the filler of the last unload.
      const bool is_filler = first + i >= values.at(which).size();
      const char value = is_filler ? '0' : values.at(which)[first + i];
      text[i] = symbols[value == 'X' ? 2 : value - '0'];
      if (!is_filler) written.at(which).set(first + i);
    }
    lines.write_values(text);
  }
  if (leaves_stale(framed_cells(before.cells, runs), values[1], written[1]) ||
      leaves_stale(before.outputs, values[2], written[2])) {
    throw input_error(source.name,
                      "has an expected value that changes but that no vector or call of the "
                      "Pattern spells out; write cubes instead");
  }
}

}  // namespace

void write_updated_stil(const pattern_file& source, const test_set& loads,
                        const expected_values& expected, output_file& out) {
  write_updated_text(source, loads, expected,
                     stil::line_wrapper([&](std::string_view text) { out.write(text); }));
}

std::string updated_stil_frame(const pattern_file& source, const test_set& loads,
                               const expected_values& expected) {
  std::string text;
  write_updated_text(source, loads, expected,
                     stil::line_wrapper([&](std::string_view part) { text += part; }));
  const bool inputs_are_cells = source.replay && !source.replay->cell_is_input.empty();
  byte_input written = byte_input::from_memory(text, source.name);
  return read_pattern_file(written,
                           {.primary_inputs_in_chain = inputs_are_cells, .keep_stil_frame = true})
      .stil_frame;
}

}  // namespace scanfeed
