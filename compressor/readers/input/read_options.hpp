#pragma once

#include <optional>

#include "compressor/readers/input/row_fields.hpp"

namespace scanfeed {

struct read_options {
  /// Each line holds the two vectors of a delay test. For plain cubes and ATALANTA files.
  bool two_pattern = false;
  /// For plain cubes and ATALANTA files. Without it, a doubtful layout of the rows gives a warning.
  std::optional<field_choice> cell_fields;
  /// The primary inputs of a STIL file with scan become further cells of each pattern.
  bool primary_inputs_in_chain = false;
  /// Fills pattern_file::stil_frame. It stays empty for the rare STIL file that has no single place
  /// for each load: one with loads inside its definitions, or that runs a Pattern twice.
  bool keep_stil_frame = false;
  /// Fills pattern_file::replay, for every format. Plain cubes get one capture after each pattern.
  bool keep_replay = false;
  /// Fills pattern_file::stil_template and the replay, for write_updated_stil. The template stays
  /// empty where a frame would.
  bool keep_stil_template = false;
  /// As keep_replay, but not for plain cubes, whose replay says nothing.
  bool keep_named_replay = false;
};

}  // namespace scanfeed
