#include "model/compactor/misr/misr.hpp"

#include "compressor/linear/polynomials.hpp"

namespace scanfeed {
namespace {

// One wrong response in four thousand million would leave the signature right.
constexpr unsigned signature_bits = 32;

class misr_design final : public compactor_design {
 public:
  std::string_view name() const override { return "misr"; }
  unsigned register_bits(unsigned /*chains*/, unsigned /*out_pins*/) const override {
    return signature_bits;
  }
  // Rows of the same shape would let an error cancel that of another chain a few shifts later.
  std::vector<unsigned> row(unsigned chain, unsigned /*chains*/, unsigned bits) const override {
    const unsigned gap = 1 + chain % 15;
    const unsigned wider = gap + 1 + chain / 15 % 15;
    return {chain % bits, (chain + gap) % bits, (chain + wider) % bits};
  }
  std::uint32_t feedback() const override {
    std::uint32_t taps = 1;
    for (const unsigned exponent : primitive_polynomial(signature_bits)) taps |= 1U << exponent;
    return taps;
  }
};

}  // namespace

const compactor_design& misr() {
  static const misr_design design;
  return design;
}

}  // namespace scanfeed
