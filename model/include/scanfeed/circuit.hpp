#pragma once

// One's own circuit behind the chains. The manual's library.md walks through an example.

#include <cstdint>
#include <string>
#include <string_view>
#include <systemc>
#include <vector>

namespace scanfeed {

/// Which of a circuit's cells sits where. Cells are numbered as in the patterns.
struct scan_wiring {
  /// For each chain, its cells in the order in which their values are shifted in.
  std::vector<std::vector<std::uint32_t>> chains;
  std::vector<bool> inverted_cells;  ///< empty, or set where a cell's value travels inverted
  std::vector<bool> input_cells;     ///< empty, or set where a cell only drives a primary input
};

/// A circuit as the chains and the tester's pins reach it. Values are '0', '1' and 'X'. Every call
/// comes from a thread, no earlier than the load's last shift, and may wait.
class circuit_if : public virtual sc_core::sc_interface {
 public:
  /// The chains have shifted a value into each cell.
  virtual void load(std::string_view cells) = 0;
  /// A level for each primary input. An edge of a clock is a call with that clock's new level.
  virtual void force(std::string_view inputs) = 0;
  /// One pulse of every clock with scan enable off, for patterns that name no clock.
  virtual void clock() = 0;
  /// A value for each primary output.
  virtual std::string strobe() = 0;
  /// The value of each cell, as the chains begin to shift again.
  virtual std::string unload() = 0;
};

/// What stands on some of the chip's outputs in one tester cycle. It is valid only during the call
/// that reports it.
struct pin_word {
  static constexpr std::uint64_t no_load = ~std::uint64_t{0};

  std::uint64_t cycle = 0;       ///< counted from 1; it may be ahead of the kernel's time
  std::uint64_t load = no_load;  ///< whose response it is, counted from 0; none for a signature
  unsigned pins = 0;
  const std::uint64_t* known = nullptr;  ///< bit `first + pin`, lowest bit first, like the next
  const std::uint64_t* levels = nullptr;
  std::uint64_t first = 0;

  /// '0', '1' or 'X'.
  char value(unsigned pin) const {
    const std::uint64_t position = first + pin;
    if ((known[position / 64] >> position % 64 & 1) == 0) return 'X';
    return (levels[position / 64] >> position % 64 & 1) != 0 ? '1' : '0';
  }
};

}  // namespace scanfeed
