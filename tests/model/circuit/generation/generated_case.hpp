#pragma once

#include <map>
#include <string>

#include "compressor/writers/replay_stil.hpp"
#include "model/circuit/generation/compact_test.hpp"
#include "model/circuit/generation/form/sample_test.hpp"
#include "model/circuit/readers/read_netlist.hpp"
#include "tests/support/circuit/random_design.hpp"

namespace scanfeed::testing {

/// A design of drawn_library's cells, and the test that is generated for it.
struct generated_case {
  explicit generated_case(std::string text, const generation_options& options = {},
                          dont_cares fill = dont_cares::filled, bool inputs_in_chain = false)
      : verilog(std::move(text)),
        read(design_in(verilog)),
        survey(read.design, read.logic,
               sample_scan_test(read.design, read.logic, options.held, inputs_in_chain), {},
               options),
        test(compact_test(survey, fill, options)),
        file(as_pattern_file(survey, test.loads, "generated")) {}

  static netlist design_in(const std::string& text) {
    byte_input design = byte_input::from_memory(text, "design.v");
    byte_input library = byte_input::from_memory(drawn_library, "cells.lib");
    return read_netlist({&design, 1}, {&library, 1}).design;
  }

  std::string stil() const {
    std::string text;
    write_replay_stil(file, "a test", [&](std::string_view more) { text += more; });
    return text;
  }
  fault_verdict verdict(std::string_view fault) const {
    return test
        .verdicts[survey.faults().target_of(survey.faults().find(read.design, fault).value())];
  }

  std::string verilog;
  logic_design read;
  fault_survey survey;
  generated_test test;
  pattern_file file;
};

}  // namespace scanfeed::testing
