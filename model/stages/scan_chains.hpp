#pragma once

#include <optional>
#include <systemc>
#include <tlm>
#include <vector>

#include "model/stages/probe.hpp"
#include "model/stages/stages.hpp"
#include "scanfeed/chip.hpp"

namespace scanfeed {

/// All chains behind one clock gate. They shift when every source has a slice, pause as scan
/// enable says, and end the test.
class scan_chains final : public sc_core::sc_module, public consumer_if {
 public:
  sc_core::sc_port<slice_source_if, 0> sources{"sources"};
  sc_core::sc_port<scan_enable_if, 1, sc_core::SC_ZERO_OR_MORE_BOUND> scan_enable{"scan_enable"};
  sc_core::sc_port<pass_sink_if, 1, sc_core::SC_ZERO_OR_MORE_BOUND> circuit{"circuit"};
  tlm::tlm_analysis_port<scan_load> loaded{"loaded"};

  scan_chains(const sc_core::sc_module_name& name, const chip_config& config, probe* watcher);

  /// Forgets the test, and counts the next from `start` on.
  void reset(const sc_core::sc_time& start);
  bool advance() override;

  const sc_core::sc_event& finished_event() const { return finished_event_; }
  /// It follows from the time alone, so it holds in every process that the event wakes.
  bool finished() const { return end_time_ && sc_core::sc_time_stamp() >= *end_time_; }
  cycle_counts cycles() const;

 private:
  void end_of_elaboration() override;

  bool load_slice();
  void finish_load();
  void pause(bool last);
  void unload(std::uint64_t shifts);
  void idle_until(edge first_free, std::uint64_t& cause);
  void shift(bool carries_response);
  void end_pass(const bit_string* load);

  const chip_config config_;
  probe* const watcher_;
  clock_domain shift_clock_;
  clock_domain tester_clock_;
  const clock_crossing to_tester_;
  const clock_crossing from_tester_;
  const std::uint64_t response_cycles_;  // tester cycles for one slice; 0 if none is sent

  std::vector<slice_source_if*> sources_;
  bool has_circuit_ = false;
  std::vector<edge> responses_leave_;  // of the pass that is under way
  bit_string cells_;  // slice after slice, so that a shift moves no bit that is there already
  std::uint32_t slices_in_ = 0;
  std::uint64_t loads_ = 0;
  edge edge_ = 0;           // the last that is accounted for
  edge response_sent_ = 0;  // a tester edge
  bool begun_ = false;
  cycle_counts cycles_;
  std::optional<sc_core::sc_time> end_time_;
  sc_core::sc_event finished_event_;
};

}  // namespace scanfeed
