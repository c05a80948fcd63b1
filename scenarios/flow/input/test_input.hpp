#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compressor/applied/applied_test.hpp"
#include "scenarios/settings/settings.hpp"

namespace scanfeed {

struct named_set {
  std::string name;
  std::uint64_t patterns = 0;
};

class graded_circuit;
struct generated_source;
struct logic_design;

/// What a command was given to work on: test sets for one chip, or one container.
struct test_input {
  std::vector<named_set> sets;
  std::optional<pattern_file> patterns;  ///< the sets, one after the other
  std::optional<applied_test> container;
  std::vector<std::string> warnings;
  std::shared_ptr<const graded_circuit> circuit;      ///< see attach_circuit
  std::shared_ptr<const logic_design> design;         ///< if patterns were generated for it
  std::shared_ptr<const generated_source> generated;  ///< if all of them were
  std::optional<double> scan_area;  ///< what scan added to that design, if it came without

  /// The names of the sets, for messages and titles.
  std::string name() const;
  const test_conditions& conditions() const {
    return patterns ? patterns->conditions : container->conditions;
  }
  /// Throws input_error if the input is a container, which holds no cubes.
  const pattern_file& need_patterns() const;
};

/// What is kept of the files beside their cubes; see read_options. Only a single set has a frame or
/// a template, and a netlist or a compactor asks for the replay by itself.
struct kept_parts {
  bool stil_frame = false;
  bool stil_template = false;
  bool replay = false;
  bool named_replay = false;  ///< as far as the sets can be joined
};

/// Reads files of any kind, "-" and synthetic names, and applies --capture-cycles. Throws
/// input_error, also for sets that are not for the same cells and chains. Without names, it
/// generates a compact test for the netlist, and with --top-up a further set.
test_input read_input(const std::vector<std::string>& names, const settings& chosen,
                      const kept_parts& kept = {}, const search_control& control = {});

/// Throws input_error for anything but a container, and check_failure if it does not decode to
/// what was stored.
applied_test read_container(const std::string& path);

}  // namespace scanfeed
