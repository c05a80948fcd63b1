#pragma once

// The tester of scanfeed as a SystemC module. The manual's library.md walks through an example.

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <systemc>
#include <vector>

#include "scanfeed/chip.hpp"
#include "scanfeed/program.hpp"

namespace scanfeed {

struct tester_options {
  bool stop_at_failure = false;
  std::uint64_t fail_log_depth = 256;
};

/// A strobe at which a pin had not the expected value.
struct tester_fail {
  std::uint64_t cycle = 0;
  std::string pin;
  /// Of the pattern file, counted from 0; none for a signature or a chain test.
  std::optional<std::uint64_t> pattern;
  char expected = '0';
  char seen = 'X';
};

struct fail_log {
  std::uint64_t compared_bits = 0;
  std::uint64_t failed_bits = 0;
  std::vector<tester_fail> first_fails;     ///< up to the depth, in the order of their cycles
  std::optional<std::uint64_t> stopped_at;  ///< the cycle, if the tester stopped at a failure

  bool passed() const { return failed_bits == 0; }
};

struct tester_memory;

/// A loosely timed TLM-2.0 initiator. From time 0 on it plays a program into a chip's pins, and
/// strobes the chip's outputs in the program's cycles. An X at a strobe fails, and so does a pin on
/// which the chip sends nothing in that cycle.
class tester : public sc_core::sc_module {
 public:
  tester(const sc_core::sc_module_name& name, const test_program& program,
         const tester_options& options = {});
  /// For scanfeed's own bench; the memory is no part of the installed interface.
  tester(const sc_core::sc_module_name& name, const tester_memory& memory,
         const tester_options& options);
  ~tester() override;

  /// Binds all pins of the chip but for its `circuit`. Call it once, during elaboration.
  void connect(chip& tested);

  /// Whether it has stopped at a failure, or has played the whole program and the chip has taken
  /// it.
  bool finished() const;
  /// Complete once the simulation has run out of events.
  fail_log log() const;

 private:
  class channels;
  std::shared_ptr<const program_vectors> vectors_;
  std::unique_ptr<channels> channels_;
};

}  // namespace scanfeed
