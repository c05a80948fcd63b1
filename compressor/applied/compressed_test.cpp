#include "compressor/applied/compressed_test.hpp"

#include <algorithm>
#include <tuple>

namespace scanfeed {

load_shape compressed_test::loads() const {
  return {layout.chain_count(), layout.slices() + plan.mask_slices, played_protocol().size() - 1};
}

bool compressed_test::operator==(const compressed_test& other) const {
  const auto values = [](const compressed_test& test) {
    return std::tie(test.layout, test.conditions, test.checksum, test.method, test.stitching,
                    test.stil_frame, test.kind, test.plan, test.kept_faults, test.made_for,
                    test.version);
  };
  return values(*this) == values(other) &&
         std::equal(codes.begin(), codes.end(), other.codes.begin(), other.codes.end(),
                    [](const shared_code& a, const shared_code& b) {
                      return a->program() == b->program();
                    });
}

sliced_set decoder_view(const test_set& set, const scan_layout& layout, unsigned decoders,
                        unsigned index) {
  const auto share = [&](unsigned of) {
    return static_cast<unsigned>(even_share(layout.chain_count(), decoders, of));
  };
  unsigned first_chain = 0;
  for (unsigned before = 0; before < index; ++before) first_chain += share(before);
  return {set, layout, first_chain, share(index)};
}

test_size size_of(std::span<const shared_code> codes) {
  test_size size;
  for (const shared_code& code : codes) code->add_to(size);
  return size;
}

test_size size_of(const compressed_test& test) {
  test_size size = size_of(test.codes);
  size.original_bits = test.original_bits();
  return size;
}

}  // namespace scanfeed
