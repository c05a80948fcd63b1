#pragma once

// The chip of scanfeed as a SystemC module, for use in other platforms. The manual's library.md
// walks through an example.

#include <cstdint>
#include <memory>
#include <string>
#include <systemc>
#include <tlm>

#include "scanfeed/chip_config.hpp"
#include "scanfeed/circuit.hpp"
#include "scanfeed/decoders.hpp"

namespace scanfeed {

/// What stands in the chains after a load. `words` is valid only during the call that reports it.
struct scan_load {
  std::uint64_t pattern = 0;  ///< counted from 0
  sc_core::sc_time time;      ///< of the last shift; ahead of the kernel's time, as in a payload
  unsigned chains = 0;
  std::uint32_t slices = 0;
  const std::uint64_t* words = nullptr;  ///< bit `slice * chains + chain`, lowest bit first

  /// Slice 0 was shifted in first.
  bool bit(std::uint32_t slice, unsigned chain) const {
    const std::uint64_t position = std::uint64_t{slice} * chains + chain;
    return (words[position / 64] >> position % 64 & 1) != 0;
  }
};

/// The scan enable pin, which the tester drives.
class scan_enable_if : public virtual sc_core::sc_interface {
 public:
  struct pause {
    std::uint64_t held_cycles = 0;  ///< capture and set-up cycles
    std::uint64_t unloads = 0;      ///< passes of the chains that follow them and take no data
  };

  /// What comes after so many loads, starting at 0. `last` is set once the data have ended.
  virtual pause pause_after(std::uint64_t loads, bool last) = 0;
};

struct chip_fittings;
class pin_driver_if;

/// Input buffers, decoders, scan chains and a compactor. Loosely timed and yet exact: every cycle
/// count is the same for any quantum.
class chip : public sc_core::sc_module {
 public:
  /// One socket for each decoder, under the TLM-2.0 base protocol. A write to address 0 carries
  /// words of ceil(pins / 8) bytes, pin 0 in the lowest bit of the first byte; for several words,
  /// the streaming width is that of one. Words enter on the tester's edges after the write
  /// begins, and the write ends on the edge of its last word. Call it from a thread.
  sc_core::sc_vector<tlm::tlm_target_socket<>> pins;
  /// Left unbound, each load is followed by one capture cycle, and the last by an unload.
  sc_core::sc_port<scan_enable_if, 1, sc_core::SC_ZERO_OR_MORE_BOUND> scan_enable;
  tlm::tlm_analysis_port<scan_load> loaded;
  /// These three work in a chip that has a scan_wiring. With `circuit` unbound, the chains give
  /// back what was loaded.
  sc_core::sc_port<circuit_if, 1, sc_core::SC_ZERO_OR_MORE_BOUND> circuit{"circuit"};
  tlm::tlm_analysis_port<pin_word> responses{"responses"};  ///< the out pins
  tlm::tlm_analysis_port<pin_word> primary_outputs{"primary_outputs"};

  /// Throws std::runtime_error for a configuration that cannot work.
  chip(const sc_core::sc_module_name& name, const chip_config& config);
  /// The same with another kind of decoder than the loadable table.
  chip(const sc_core::sc_module_name& name, const chip_config& config,
       const decoder_choice& decoders);
  /// The same with a place for a circuit behind the chains, and the compactor behind that.
  chip(const sc_core::sc_module_name& name, const chip_config& config,
       const decoder_choice& decoders, const scan_wiring& wiring);
  /// For scanfeed's own bench; the fittings are no part of the installed interface.
  chip(const sc_core::sc_module_name& name, const chip_config& config,
       const chip_fittings& fittings);
  ~chip() override;

  /// Forgets the test with its tables, counts and faults. The clocks of the next test start `delay`
  /// from now, and writes that are still under way end with TLM_GENERIC_ERROR_RESPONSE.
  void reset(const sc_core::sc_time& delay = sc_core::SC_ZERO_TIME);

  /// Notified on the tester edge that ends the test. From that time on, finished() is true.
  const sc_core::sc_event& finished_event() const;
  bool finished() const;
  /// Complete once the test has finished.
  cycle_counts cycles() const;
  /// Why a decoder takes no more data, or empty. Writes to it then end with
  /// TLM_GENERIC_ERROR_RESPONSE.
  std::string fault() const;

  /// For scanfeed's own tester, which drives the primary inputs.
  void drive_inputs_from(pin_driver_if& driver);

 private:
  void end_of_elaboration() override;

  struct parts;
  std::unique_ptr<parts> parts_;
};

}  // namespace scanfeed
