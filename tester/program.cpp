#include "tester/program.hpp"

#include <algorithm>

namespace scanfeed {

std::vector<tester_program> programs_for(const applied_test& test, unsigned pins) {
  std::vector<tester_program> programs;
  for (unsigned index = 0; index < test.decoders(); ++index) {
    const decoder_code& code = *test.codes[index];
    programs.push_back({.pins = static_cast<unsigned>(even_share(pins, test.decoders(), index)),
                        .bits = code.program(),
                        .holds_words = code.holds_words()});
  }
  return programs;
}

void vector_memory::play(std::uint64_t most, std::vector<unsigned char>& bytes) {
  const std::uint64_t end = played_ + std::min(most, vectors_left());
  const unsigned pins = program_.pins;
  const bool padded = !program_.data_cycles.empty();
  bytes.resize((end - played_) * vector_bytes());
  for (unsigned char* byte = bytes.data(); played_ < end; ++played_) {
    const bool is_data = !padded || program_.data_cycles[played_];
    for (unsigned pin = 0; pin < pins; pin += 8, ++byte) {
      *byte = is_data ? static_cast<unsigned char>(data_.take(std::min(8U, pins - pin)))
                      : padding_[pin / 8];
      if (program_.holds_words) padding_[pin / 8] = *byte;
    }
  }
}

}  // namespace scanfeed
