#include "compressor/readers/read_pattern_file.hpp"

#include <new>

#include "compressor/patterns/replay_builder.hpp"
#include "compressor/readers/pattern_format.hpp"
#include "compressor/readers/rows/fault_vectors.hpp"
#include "compressor/readers/rows/line_formats.hpp"
#include "compressor/readers/stil/read_stil.hpp"

namespace scanfeed {

pattern_file read_pattern_file(const std::string& path, const read_options& options) {
  byte_input input = byte_input::open(path);
  return read_pattern_file(input, options);
}

pattern_file read_pattern_file(byte_input& input, const read_options& asked) try {
  read_options options = asked;
  options.keep_replay = asked.keep_replay || asked.keep_stil_template;
  refuse_binary_formats(input);
  byte_input text = decoded_text(input);
  const pattern_format format = recognise_format(text);
  line_reader lines(text);
  if (format == pattern_format::cubes) return read_cubes(lines, options);
  options.keep_replay = options.keep_replay || asked.keep_named_replay;
  if (format == pattern_format::atalanta) return read_atalanta(lines, options);
  if (options.cell_fields) {
    throw input_error(input.name(), "says itself where its cells are; leave out --cell-fields");
  }
  if (options.two_pattern) {
    throw input_error(
        input.name(),
        "STIL, FAN and Fault files say themselves how a delay test is applied; leave out "
        "--two-pattern");
  }
  if (format == pattern_format::fan) return read_fan(lines, options);
  if (format == pattern_format::fault) return read_fault_vectors(text, options);
  pattern_file file = stil::read_stil(text, options);
  if (file.replay) file.conditions.protocol = with_room_for(*file.replay, file.conditions.protocol);
  return file;
} catch (const std::bad_alloc&) {
  throw input_error(input.name(), "there is not enough memory to read it");
}

}  // namespace scanfeed
