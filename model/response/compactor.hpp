#pragma once

#include <systemc>
#include <tlm>

#include "model/compactor/compaction.hpp"
#include "model/response/response_stages.hpp"

namespace scanfeed {

/// The masks, the XOR network or signature register, and the out pins.
class compactor final : public sc_core::sc_module, public unload_sink_if {
 public:
  tlm::tlm_analysis_port<pin_word> pins{"pins"};

  compactor(const sc_core::sc_module_name& name, const compactor_shape& shape)
      : sc_module(name), shape_(shape), logic_(shape) {}

  void unloaded(const unloaded_pass& pass, std::span<const edge> responses_leave) override;
  void test_ended(edge signature_leaves) override;
  void reset() { logic_ = compaction(shape_); }

 private:
  void send(const trit_string& registers, std::uint64_t first_bit, edge first_edge,
            std::uint64_t load);

  const compactor_shape shape_;
  compaction logic_;
  trit_string registers_;
};

}  // namespace scanfeed
