#include "tests/support/reading.hpp"

#include "compressor/base/errors.hpp"
#include "compressor/base/random.hpp"
#include "compressor/readers/input/gzip.hpp"
#include "tests/support/files.hpp"

namespace scanfeed::testing {

pattern_file read_bytes(std::string_view bytes, const read_options& options) {
  byte_input input = byte_input::from_memory(bytes, "in");
  return read_pattern_file(input, options);
}

rows rows_of(const pattern_file& file) {
  rows all;
  for (std::uint64_t i = 0; i < file.cubes.patterns(); ++i) {
    all.push_back(file.cubes.pattern(i).text());
  }
  return all;
}

std::string refusal(std::string_view bytes, const read_options& options) {
  try {
    read_bytes(bytes, options);
  } catch (const input_error& error) {
    return error.what();
  }
  return "accepted";
}

pattern_supply random_fill(const test_set& cubes, rows& given) {
  return [&cubes, &given, random = random_source(1)]() mutable -> std::optional<bit_string> {
    if (given.size() == cubes.patterns()) return std::nullopt;
    std::string row = cubes.pattern(given.size()).text();
    for (char& cell : row) {
      if (cell == 'X') cell = random.below(2) == 0 ? '0' : '1';
    }
    return bit_string::parse(given.emplace_back(row));
  };
}

std::string refilled(const pattern_file& file, const pattern_supply& patterns) {
  const scratch_folder folder;
  output_file out(folder / "filled.stil");
  write_filled_stil(file.stil_frame, patterns, out);
  out.commit();
  return file_bytes(folder / "filled.stil");
}

std::uint64_t protocol_cycles(const pattern_file& file) {
  std::uint64_t longest = 0;
  for (const declared_chain& chain : file.structure.chains) {
    longest = std::max<std::uint64_t>(longest, chain.length);
  }
  const scan_pause& pauses = file.conditions.protocol.total();
  return (file.cubes.patterns() + pauses.unloads) * longest + pauses.held_cycles();
}

std::string gzipped(std::string_view bytes) {
  gzip_writer writer;
  writer.write(bytes);
  return writer.finish();
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace scanfeed::testing
