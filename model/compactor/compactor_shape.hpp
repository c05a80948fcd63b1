#pragma once

#include <cstdint>
#include <vector>
#include "model/compactor/compactors.hpp"

namespace scanfeed {

/// All that a compactor is built with. It follows from the chip's configuration, whatever the
/// patterns. docs/timing.md defines it.
class compactor_shape {
 public:
  explicit compactor_shape(const chip_config& config);
  /// For chains of up to `slices` cells.
  compactor_shape(compactor_kind kind, unsigned chains, unsigned out_pins, std::uint32_t slices);

  compactor_kind kind() const { return kind_; }
  unsigned chains() const { return chains_; }
  unsigned out_pins() const { return out_pins_; }
  /// The shifts of a pass that move the chains.
  std::uint32_t slices() const { return slices_; }

  /// Whether it keeps a signature, which no unknown value may reach.
  bool accumulates() const { return feedback_ != 0; }
  /// Bits of the register from which the pins are driven.
  unsigned register_bits() const { return register_bits_; }
  /// The bits of that register into which a chain is added.
  std::vector<unsigned> row(unsigned chain) const {
    return design_of(kind_).row(chain, chains_, register_bits_);
  }
  /// The bits of a signature into which its top bit is added as it moves up.
  std::uint32_t feedback() const { return feedback_; }
  /// A signature after a shift that adds nothing.
  std::uint32_t stepped(std::uint32_t signature) const;
  /// The register leaves in so many groups of out_pins() bits.
  unsigned groups() const;

  /// A mask is a bit for each chain, a bit that turns it on, and perhaps a window of two numbers.
  /// Zero where no two chains share a bit of the register.
  unsigned mask_bits() const;
  unsigned window_number_bits() const;
  unsigned mask_slices() const;

  /// Tester cycles for the response of one shift, and for the signature at the end.
  std::uint64_t response_cycles() const { return accumulates() ? 0 : groups(); }
  std::uint64_t signature_cycles() const { return accumulates() ? groups() : 0; }

 private:
  compactor_kind kind_;
  unsigned chains_;
  unsigned out_pins_;
  std::uint32_t slices_;
  unsigned register_bits_;
  std::uint32_t feedback_;
};

/// Whether a response can still be on its way when the chains could shift again.
bool scan_out_can_stall(const chip_config& config);

}  // namespace scanfeed
