#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace scanfeed {

/// A kind of compactor: a register, and the chains that are added into each of its bits on a shift.
/// Its model, masks, Verilog and area all follow from that.
class compactor_design {
 public:
  virtual ~compactor_design() = default;

  virtual std::string_view name() const = 0;
  /// Without feedback, a bit for each chain means that each chain has its own.
  virtual unsigned register_bits(unsigned chains, unsigned out_pins) const = 0;
  /// The bits into which a chain is added.
  virtual std::vector<unsigned> row(unsigned chain, unsigned chains, unsigned bits) const = 0;
  /// Zero if the register is sent after each shift. Otherwise it holds a signature of up to 32
  /// bits, which moves up on each shift and adds its top bit into these.
  virtual std::uint32_t feedback() const { return 0; }
};

}  // namespace scanfeed
