#pragma once

#include "compressor/applied/load_plan.hpp"
#include "compressor/patterns/trit_string.hpp"

namespace scanfeed {

/// What a tester expects on some pins in one cycle.
struct strobe {
  std::uint64_t cycle = 0;
  std::uint64_t pattern = no_pattern;  ///< of the source
  trit_string values;
};

/// The cycles in which a program expects anything on a group of pins, in their order. There can be
/// millions, so their values stand end to end.
struct strobe_list {
  struct entry {
    std::uint64_t cycle = 0;
    std::uint64_t pattern = no_pattern;
    std::uint64_t end = 0;  ///< of its values
  };

  std::vector<entry> entries;
  trit_string values;

  std::size_t size() const { return entries.size(); }
  std::uint64_t first_value(std::size_t index) const {
    return index == 0 ? 0 : entries[index - 1].end;
  }
  strobe operator[](std::size_t index) const {
    strobe one{entries[index].cycle, entries[index].pattern};
    one.values.append(values, first_value(index), entries[index].end - first_value(index));
    return one;
  }
};

struct strobe_lists {
  strobe_list out_pins;
  strobe_list primary_outputs;

  std::uint64_t expected_values() const {
    return out_pins.values.care.count_ones() + primary_outputs.values.care.count_ones();
  }
};

}  // namespace scanfeed
