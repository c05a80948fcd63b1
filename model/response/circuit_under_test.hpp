#pragma once

#include <deque>
#include <tlm>

#include "model/response/response_stages.hpp"
#include "model/stages/probe.hpp"

namespace scanfeed {

/// The circuit behind the chains. It captures after each load, and its response leaves with the
/// next pass. It knows only what the chains hold and what the tester drives.
///
/// Like every stage it hands on edges with its data. So wherever nobody can tell, passes wait until
/// a simulator can answer hundreds at once.
class circuit_under_test final : public sc_core::sc_module, public pass_sink_if {
 public:
  sc_core::sc_port<pin_driver_if, 1, sc_core::SC_ZERO_OR_MORE_BOUND> driver{"driver"};
  sc_core::sc_port<circuit_if, 1, sc_core::SC_ZERO_OR_MORE_BOUND> own_circuit{"own_circuit"};
  sc_core::sc_port<unload_sink_if> scan_out{"scan_out"};
  tlm::tlm_analysis_port<pin_word> primary_outputs{"primary_outputs"};

  SC_HAS_PROCESS(circuit_under_test);
  /// Throws input_error unless the fitting has the chains of this chip.
  circuit_under_test(const sc_core::sc_module_name& name, const chip_config& config,
                     circuit_fitting fitting, probe* watcher);

  void passed(const scan_pass& pass) override;
  void test_ended(edge signature_leaves) override;
  /// Forgets the test, and counts the next from `start` on.
  void reset(const sc_core::sc_time& start);

 private:
  struct waiting_pass {
    std::uint64_t number = pin_word::no_load;  // of its load
    bit_string load;                           // with its mask; empty for an unload
    std::optional<pin_cycles> cycles;
    std::vector<edge> responses_leave;
    edge last_shift = 0;
  };

  void answer_together();
  void answer_in_turn();
  void end_if_due();
  bool has_stopped() const { return driver.size() > 0 && driver->has_stopped(); }
  stimulus stimulus_of(const waiting_pass& pass) const;
  void shift_out(const waiting_pass& pass);
  void hold(const waiting_pass& pass, const stimulus& given, capture answer);

  const circuit_fitting fitting_;
  const compactor_shape shape_;
  const std::vector<std::uint32_t> places_;
  const clock_crossing to_tester_;
  clock_domain shift_clock_;
  probe* const watcher_;

  std::deque<waiting_pass> waiting_;
  std::optional<edge> signature_leaves_;
  sc_core::sc_event has_work_;
  std::uint64_t loads_ = 0;
  std::uint64_t resets_ = 0;
  std::uint64_t held_load_ = pin_word::no_load;
  trit_string held_cells_;
  trit_string held_slices_;  // see capture::leaving
};

}  // namespace scanfeed
