#include "model/compactor/none/no_compactor.hpp"

namespace scanfeed {
namespace {

class no_compactor_design final : public compactor_design {
 public:
  std::string_view name() const override { return "none"; }
  unsigned register_bits(unsigned chains, unsigned /*out_pins*/) const override { return chains; }
  std::vector<unsigned> row(unsigned chain, unsigned /*chains*/, unsigned /*bits*/) const override {
    return {chain};
  }
};

}  // namespace

const compactor_design& no_compactor() {
  static const no_compactor_design design;
  return design;
}

}  // namespace scanfeed
