#include "tester/expected_responses.hpp"

#include "compressor/applied/decompress.hpp"
#include "model/compactor/compaction.hpp"

namespace scanfeed {

expected_responses expect_responses(const compressed_test& test, const compactor_shape& shape,
                                    const responder& circuit, trit_string* unloaded) {
  expected_responses expected;
  capturing_chains chains(test, shape, circuit);
  compaction logic(shape);
  const auto catch_up = [&] {
    for (const unloaded_pass& pass : chains.take()) {
      logic.take(pass.slices, pass.mask, expected.registers);
      expected.pass_origins.push_back(pass.origin);
      expected.outputs.append(pass.next.outputs, 0, pass.next.outputs.size());
      expected.output_origins.insert(expected.output_origins.end(), pass.next.strobe_cycles.size(),
                                     pass.next_origin);
      if (unloaded != nullptr) unloaded->append(pass.slices, 0, pass.slices.size());
      if (pass.origin == load_walk::filler) continue;
      expected.masked_patterns += pass.mask.is_on() ? 1 : 0;
      expected.response_bits += test.layout.cells();
      expected.unknown_bits += pass.unknown_cells;
    }
  };
  const auto pass = [&](const bit_string* load) {
    chains.add(load);
    if (chains.is_full()) catch_up();
  };

  const scan_protocol protocol = test.played_protocol();
  decompressor decoded(test);
  for (std::uint64_t pause = 0; pause < protocol.size(); ++pause) {
    if (pause > 0) pass(decoded.next_load());
    for (std::uint64_t left = protocol[pause].unloads; left > 0; --left) pass(nullptr);
  }
  catch_up();
  if (shape.accumulates()) expected.registers = logic.signature();
  return expected;
}

}  // namespace scanfeed
