#include "model/response/compactor.hpp"

#include <algorithm>

namespace scanfeed {

void compactor::unloaded(const unloaded_pass& pass, std::span<const edge> responses_leave) {
  registers_.reset();
  logic_.take(pass.slices, pass.mask, registers_);
  if (shape_.accumulates() || pass.load == pin_word::no_load) return;
  responses_leave = responses_leave.last(shape_.slices());
  for (std::uint64_t slice = 0; slice < shape_.slices(); ++slice) {
    send(registers_, slice * shape_.register_bits(), responses_leave[slice], pass.load);
  }
}

void compactor::test_ended(edge signature_leaves) {
  if (shape_.accumulates()) send(logic_.signature(), 0, signature_leaves, pin_word::no_load);
}

// The groups take turns on the pins all the time, so any run of as many cycles shows them all.
void compactor::send(const trit_string& registers, std::uint64_t first_bit, edge first_edge,
                     std::uint64_t load) {
  const unsigned groups = std::max(shape_.groups(), 1U);
  const unsigned width = groups == 1 ? shape_.register_bits() : shape_.out_pins();
  for (edge cycle = first_edge; cycle < first_edge + groups; ++cycle) {
    const auto offset = static_cast<unsigned>(cycle % groups * width);
    pins.write(word_of(cycle, load, registers, first_bit + offset,
                       std::min(width, shape_.register_bits() - offset)));
  }
}

}  // namespace scanfeed
