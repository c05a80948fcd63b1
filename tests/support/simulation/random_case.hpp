#pragma once

#include "compressor/applied/applied_test.hpp"
#include "compressor/base/random.hpp"
#include "compressor/table/encoder.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed::testing {

/// A table of random vectors that covers the set, with Huffman codewords and either framing.
block_code random_code(random_source& random, const sliced_set& set, unsigned most_block_bits,
                       unsigned most_entries);

/// The code of a loadable decoder for all chains of a layout.
shared_code loaded_tables(std::vector<segment> segments, const scan_layout& layout);

/// Cubes, compressed with random tables, reloads, stitching and pauses, and a chip that can run
/// them, with random pins, decoders, widths, buffers, clocks and scan-out. Its flow is `handshake`.
struct random_case {
  test_set cubes;
  applied_test test;
  chip_config machine;
};

random_case make_random_case(random_source& random);

}  // namespace scanfeed::testing
