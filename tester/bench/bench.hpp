#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/chip/chip_fittings.hpp"
#include "tester/bench/load_check.hpp"
#include "tester/comparator.hpp"
#include "tester/program.hpp"

namespace scanfeed {

/// Puts a circuit and a compactor behind the chains.
struct response_loop {
  const applied_test& test;
  responder circuit;
  strobe_lists* recorded = nullptr;        ///< is told what the chip sends, and when
  const strobe_lists* expected = nullptr;  ///< what the tester compares that with
  tester_options options;
  fail_log log;  ///< the outcome
};

struct bench_options {
  chip_fittings fittings;
  load_check* check = nullptr;          ///< sees each load and has the last word
  std::uint64_t quantum_cycles = 4096;  ///< the TLM quantum in tester cycles; changes no count
  response_loop* responses = nullptr;
};

/// Wires a tester to a chip and runs the SystemC kernel until the test has ended. Throws
/// input_error for a chip that cannot work, and check_failure if a decoder gives up, the test does
/// not end or the check fails. The kernel is global: call this from one thread only. The
/// counts of a test that stops at a failure are incomplete.
cycle_counts simulate(const chip_config& config, std::span<const tester_program> programs,
                      const scan_protocol& protocol, const bench_options& options = {});

/// Pads programs for open-loop flow, with the cycles in which a handshake would have held them.
void add_padding(std::vector<tester_program>& programs, chip_config config,
                 const scan_protocol& protocol, const decoder_choice& decoders);

/// Raw loads into a chip without a decoder. They take the same time whatever their bits are.
cycle_counts simulate_raw(chip_config config, const scan_protocol& protocol);

/// Plain scan on the same pins, clocks and chains: no decoder, no compactor and no masks.
cycle_counts simulate_baseline(chip_config config, const scan_protocol& protocol);

}  // namespace scanfeed
