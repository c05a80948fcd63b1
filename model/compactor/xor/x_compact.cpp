#include "model/compactor/xor/x_compact.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace scanfeed {
namespace {

// The next set of as many pins, in the order of a dictionary. False after the last.
bool next_choice(std::vector<unsigned>& chosen, unsigned pins) {
  for (std::size_t place = chosen.size(); place-- > 0;) {
    if (chosen[place] + (chosen.size() - place) == pins) continue;
    std::iota(chosen.begin() + static_cast<std::ptrdiff_t>(place), chosen.end(), chosen[place] + 1);
    return true;
  }
  return false;
}

// X-Compact (Mitra and Kim): different rows with an odd number of ones let no one, two or any odd
// number of errors in a slice cancel. The lightest come first, since they spread an X least.
std::vector<unsigned> odd_row(unsigned chain, unsigned pins) {
  std::vector<unsigned> chosen{0};
  for (; chain > 0; --chain) {
    if (next_choice(chosen, pins)) continue;
    chosen.resize(chosen.size() + 2);
    std::iota(chosen.begin(), chosen.end(), 0);
  }
  return chosen;
}

class x_compact_design final : public compactor_design {
 public:
  std::string_view name() const override { return "xor"; }
  unsigned register_bits(unsigned chains, unsigned out_pins) const override {
    return std::min(out_pins, chains);
  }
  std::vector<unsigned> row(unsigned chain, unsigned chains, unsigned bits) const override {
    const bool has_rows_enough = bits > static_cast<unsigned>(std::bit_width(chains - 1));
    return chain >= bits && has_rows_enough ? odd_row(chain, bits) : std::vector{chain % bits};
  }
};

}  // namespace

const compactor_design& x_compact() {
  static const x_compact_design design;
  return design;
}

}  // namespace scanfeed
