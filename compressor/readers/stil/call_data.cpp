#include "compressor/readers/stil/call_data.hpp"

#include <algorithm>
#include <map>

#include "compressor/readers/input/text_input.hpp"

namespace scanfeed::stil {

std::string_view data_stream::values(std::string& scratch) const {
  if (size == 0) return {};
  if (stride() == 1) return std::string_view(argument->values).substr(0, size);
  scratch.resize(size);
  for (std::uint64_t i = 0; i < size; ++i) scratch[i] = argument->values[offset(i)];
  return scratch;
}

call_data::call_data(const routine& callee, std::vector<const assignment*> arguments)
    : arguments_(std::move(arguments)), rounds_(callee.shifts) {
  bind(callee);
  for (const data_stream& stream : streams_) {
    if (stream.taken_per_shift == 0 || stream.size <= stream.taken_outside) continue;
    std::uint64_t& rounds = rounds_[stream.shift];
    rounds = std::max(rounds, ceil_div(stream.size - stream.taken_outside, stream.taken_per_shift));
  }
  for (data_stream& stream : streams_) {
    stream.slots = stream.taken_outside;
    if (stream.taken_per_shift != 0) stream.slots += stream.taken_per_shift * rounds_[stream.shift];
    if (stream.size > std::max<std::uint64_t>(stream.slots, 1) &&
        !callee.passed_on.contains(stream.signal)) {
      stream.unused = stream.size - std::max<std::uint64_t>(stream.slots, 1);
      stream.size -= stream.unused;
    }
  }
}

void call_data::bind(const routine& callee) {
  std::map<const signal_group*, std::size_t> by_name;
  std::map<std::uint32_t, std::size_t> by_signal;
  for (const assignment* argument : arguments_) {
    const std::vector<std::uint32_t>& members = argument->target->signals;
    if (!by_name.emplace(argument->target, streams_.size()).second) {
      argument->source->where.fail(excerpt(argument->target->name) + " is given data twice");
    }
    // A group that the routine asks for by name does not also feed its members elsewhere.
    const bool spoken_for =
        members.size() > 1 && callee.parameter_targets.contains(argument->target);
    for (std::uint32_t position = 0; position < members.size(); ++position) {
      if (!spoken_for) {
        const auto [known, is_new] = by_signal.emplace(members[position], streams_.size());
        if (!is_new && members.size() == 1) known->second = streams_.size();
      }
      streams_.push_back(
          {members[position], argument, position, argument->values.size() / members.size()});
    }
  }
  for (const parameter& each : callee.parameters) {
    const std::uint32_t member = each.target->signals[each.position];
    if (const auto named = by_name.find(each.target); named != by_name.end()) {
      stream_of_.push_back(named->second + each.position);
    } else {
      const auto [known, is_new] = by_signal.emplace(member, streams_.size());
      if (is_new) streams_.push_back({member});
      stream_of_.push_back(known->second);
    }
    data_stream& stream = streams_[stream_of_.back()];
    stream.taken_outside += each.taken_outside;
    if (each.taken_per_shift == 0) continue;
    if (stream.size != 0 && stream.taken_per_shift != 0 && stream.shift != each.shift) {
      stream.argument->source->where.fail("one signal's data in two Shift blocks is not supported");
    }
    stream.taken_per_shift += each.taken_per_shift;
    stream.shift = each.shift;
  }
}

}  // namespace scanfeed::stil
