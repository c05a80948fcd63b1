#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compressor/applied/compressed_test.hpp"
#include "scenarios/settings/settings.hpp"

namespace scanfeed {

struct named_set {
  std::string name;
  std::uint64_t patterns = 0;
};

class graded_circuit;

/// What a command was given to work on: test sets for one chip, or one container.
struct test_input {
  std::vector<named_set> sets;
  std::optional<pattern_file> patterns;  ///< the sets, one after the other
  std::optional<compressed_test> container;
  std::vector<std::string> warnings;
  std::shared_ptr<const graded_circuit> circuit;  ///< see attach_circuit

  /// The names of the sets, for messages and titles.
  std::string name() const;
  const test_conditions& conditions() const {
    return patterns ? patterns->conditions : container->conditions;
  }
  /// Throws input_error if the input is a container, which holds no cubes.
  const pattern_file& need_patterns() const;
};

/// Reads files of any kind, "-" and synthetic names, and applies --capture-cycles. Throws
/// input_error, also for sets that are not for the same cells and chains. The flags are those
/// of read_options. Only a single set has a frame or a template, and a netlist asks for the replay.
test_input read_input(const std::vector<std::string>& names, const settings& chosen,
                      bool keep_stil_frame = false, bool keep_replay = false,
                      bool keep_stil_template = false);

/// Throws input_error for anything but a container.
compressed_test read_container(const std::string& path);

}  // namespace scanfeed
