#pragma once

#include <optional>

#include "compressor/base/output_file.hpp"
#include "scenarios/cli/command.hpp"

namespace scanfeed {

/// The file of --faults, if one is asked for. Make it early, so that a bad path is refused at once.
class fault_output {
 public:
  /// Throws input_error without a netlist, or if another output has the same name.
  fault_output(const invocation& call, const settings& chosen);

  bool is_wanted() const { return file_.has_value(); }
  /// Whether the list takes the place of the result on standard output.
  bool takes_standard_output() const { return takes_standard_output_; }
  void write(std::string_view lines);

 private:
  std::optional<output_file> file_;
  bool takes_standard_output_;
};

}  // namespace scanfeed
