#include "scenarios/flow/encoding/kept_frame.hpp"

#include "compressor/applied/decompress.hpp"
#include "compressor/writers/updated_stil.hpp"

namespace scanfeed {

std::string kept_frame(const pattern_file& source, const circuit_test& circuit,
                       const compressed_test& test) {
  std::vector<applied_pattern> patterns;
  decompressor decoded(test);
  for (std::uint64_t left = test.applied_patterns(); left > 0; --left) {
    const bit_string& slices = decoded.next();
    while (patterns.size() <= decoded.origin()) {
      const bool is_dropped = patterns.size() < decoded.origin();
      patterns.push_back(
          {patterns.size(), fully_specified(is_dropped ? bit_string(test.layout.cells())
                                                       : test.layout.in_cell_order(slices))});
    }
  }
  test_set loads(test.layout.cells());
  for (const applied_pattern& pattern : patterns) loads.add(pattern.cells);
  return updated_stil_frame(source, loads,
                            as_expected_values(circuit, simulate(circuit, patterns)));
}

}  // namespace scanfeed
