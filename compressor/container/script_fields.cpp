#include "compressor/container/script_fields.hpp"

#include <algorithm>
#include <numeric>
#include <type_traits>

#include "compressor/base/errors.hpp"
#include "compressor/base/limits.hpp"
#include "compressor/readers/input/byte_input.hpp"
#include "compressor/readers/input/gzip.hpp"

namespace scanfeed {
namespace {

// The fields of each struct in their order, for writing and for reading.
template <class Is, class Value>
concept is_a = std::is_same_v<std::remove_const_t<Is>, Value>;

auto fields_of(is_a<trit_string> auto& v) { return std::tie(v.care, v.value); }
auto fields_of(is_a<declared_chain> auto& v) { return std::tie(v.name, v.length, v.clock_domain); }
auto fields_of(is_a<scan_structure> auto& v) {
  return std::tie(v.chains, v.cell_names, v.inverted_cells);
}
auto fields_of(is_a<replay_input> auto& v) { return std::tie(v.name, v.off_state); }
auto fields_of(is_a<replay_chain> auto& v) { return std::tie(v.scan_in, v.scan_out, v.inverts); }
auto fields_of(is_a<input_edge> auto& v) { return std::tie(v.input, v.level); }
auto fields_of(is_a<cycle_moment> auto& v) { return std::tie(v.strobes, v.edges, v.all_clocks); }
auto fields_of(is_a<cycle_times> auto& v) {
  return std::tie(v.period_fs, v.moments_fs, v.inputs_fs);
}
auto fields_of(is_a<cycle_shape> auto& v) {
  return std::tie(v.what, v.moments, v.input_cells, v.times);
}
auto fields_of(is_a<replay_cycle> auto& v) {
  return std::tie(v.shape, v.scan_in, v.repeats, v.first_input, v.first_output);
}
auto fields_of(is_a<test_replay> auto& v) {
  return std::tie(v.inputs, v.outputs, v.chains, v.cell_is_input, v.shapes, v.cycles, v.pause_ends,
                  v.forced, v.expected.outputs, v.expected.cells);
}
auto fields_of(is_a<test_script> auto& v) {
  return std::tie(v.structure, v.replay, v.is_simulated);
}

template <class Value>
void write_field(field_writer& out, const Value& value) {
  if constexpr (std::is_scalar_v<Value>) {
    out.number(static_cast<std::uint64_t>(value));
  } else if constexpr (is_a<Value, std::string>) {
    out.text(value);
  } else if constexpr (is_a<Value, bit_string>) {
    out.bits(value);
  } else if constexpr (requires { value.has_value(); }) {
    out.number(value ? 1 : 0);
    if (value) write_field(out, *value);
  } else if constexpr (requires { value.begin(); }) {
    out.number(value.size());
    for (const auto& each : value) write_field(out, each);
  } else {
    std::apply([&](const auto&... field) { (write_field(out, field), ...); }, fields_of(value));
  }
}

template <class Value>
void read_field(field_reader& in, Value& value) {
  if constexpr (std::is_scalar_v<Value>) {
    const unsigned bits = is_a<Value, bool> ? 1 : std::min<unsigned>(8 * sizeof(Value), 63);
    value = static_cast<Value>(in.number("a number of the script", 0, low_bits(bits)));
  } else if constexpr (is_a<Value, std::string>) {
    value = in.text();
  } else if constexpr (is_a<Value, bit_string>) {
    value = in.bits();
  } else if constexpr (requires { value.has_value(); }) {
    if (in.number("a flag of the script", 0, 1) == 1) read_field(in, value.emplace());
  } else if constexpr (requires { value.begin(); }) {
    for (auto left = in.number("a list's length", 0, in.bytes_left()); left > 0; --left) {
      read_field(in, value.emplace_back());
    }
  } else {
    std::apply([&](auto&... field) { (read_field(in, field), ...); }, fields_of(value));
  }
}

void require_of_script(bool holds, std::string_view what) {
  if (!holds) throw input_error("its script has unsound " + std::string(what));
}

bool is_sound(const trit_string& trits) {
  const auto under_care = [](std::uint64_t value, std::uint64_t care) {
    return (value & ~care) == 0;
  };
  return trits.care.size() == trits.value.size() &&
         std::ranges::equal(trits.value.words(), trits.care.words(), under_care);
}

bool is_symbol(char value) { return value == '0' || value == '1' || value == 'X'; }
bool is_none_or_below(std::uint32_t index, std::size_t size) {
  return index == no_index || index < size;
}
bool has_none_or(const auto& list, std::uint64_t size) {
  return list.empty() || list.size() == size;
}

void check_structure(const scan_structure& structure, std::uint32_t cells) {
  std::uint64_t declared = 0;
  for (const declared_chain& chain : structure.chains) declared += chain.length;
  require_of_script((structure.chains.empty() || declared == cells) &&
                        has_none_or(structure.cell_names, cells) &&
                        has_none_or(structure.inverted_cells, cells),
                    "cells");
}

void check_shape(const cycle_shape& shape, const test_replay& replay, std::uint32_t cells) {
  bool holds = shape.what <= cycle_shape::kind::unload &&
               has_none_or(shape.input_cells, replay.inputs.size());
  const auto& [period_fs, moments_fs, inputs_fs] = shape.times;
  holds &= moments_fs.size() == (period_fs > 0 ? shape.moments.size() : 0) &&
           has_none_or(inputs_fs, period_fs > 0 ? replay.inputs.size() : 0);
  for (const std::uint32_t cell : shape.input_cells) holds &= is_none_or_below(cell, cells);
  for (const cycle_moment& moment : shape.moments) {
    holds &= moment.all_clocks <= cycle_moment::clocking::shift;
    for (const std::uint32_t output : moment.strobes) holds &= output < replay.outputs.size();
    for (const input_edge& edge : moment.edges) holds &= edge.input < replay.inputs.size();
  }
  require_of_script(holds, "kinds of cycle");
}

void check_replay(const test_replay& replay, std::size_t chains, std::uint64_t patterns,
                  std::uint32_t cells) {
  const std::size_t inputs = replay.inputs.size();
  const std::size_t outputs = replay.outputs.size();
  require_of_script(is_sound(replay.forced) && is_sound(replay.expected.outputs) &&
                        is_sound(replay.expected.cells) &&
                        replay.expected.cells.size() == patterns * cells,
                    "values");
  bool holds = has_none_or(replay.chains, chains) && has_none_or(replay.cell_is_input, cells);
  for (const replay_input& input : replay.inputs) holds &= is_symbol(input.off_state);
  for (const replay_chain& chain : replay.chains) {
    holds &= is_none_or_below(chain.scan_in, inputs) && is_none_or_below(chain.scan_out, outputs);
  }
  require_of_script(holds, "pins");
  for (const cycle_shape& shape : replay.shapes) check_shape(shape, replay, cells);
  for (const replay_cycle& cycle : replay.cycles) {
    require_of_script(cycle.shape < replay.shapes.size() && is_symbol(cycle.scan_in) &&
                          cycle.repeats <= limits::pause_cycles &&
                          cycle.first_input + inputs <= replay.forced.size() &&
                          (!replay.shape_of(cycle).strobes() ||
                           cycle.first_output + outputs <= replay.expected.outputs.size()),
                      "cycles");
  }
  const std::vector<std::uint64_t>& ends = replay.pause_ends;
  require_of_script(ends.size() == patterns + 1 && std::ranges::is_sorted(ends) &&
                        ends.back() == replay.cycles.size(),
                    "pauses");
  for (std::uint64_t pause = 0; pause < patterns; ++pause) {
    require_of_script(!replay.pause(pause).empty() &&
                          replay.shape_of(replay.load(pause)).what == cycle_shape::kind::load,
                      "loads");
  }
}

}  // namespace

std::string script_bytes(const test_script& script) {
  field_writer out;
  write_field(out, script);
  if (!script.cube_order.empty()) write_field(out, script.cube_order);
  gzip_writer packed;
  packed.write(out.bytes());
  return packed.finish();
}

std::shared_ptr<const test_script> parse_script(std::string_view bytes, std::uint64_t patterns,
                                                std::uint32_t cells) {
  if (bytes.empty()) return nullptr;
  const std::string unpacked =
      byte_input::from_memory(bytes, "its script").read_all(2 * limits::replay_bytes);
  field_reader in(unpacked);
  auto script = std::make_shared<test_script>();
  read_field(in, *script);
  if (in.bytes_left() > 0) read_field(in, script->cube_order);
  require_of_script(in.bytes_left() == 0, "bytes after its last field");
  check_structure(script->structure, cells);
  if (script->replay)
    check_replay(*script->replay, script->structure.chains.size(), patterns, cells);
  for (const std::uint32_t bit : script->cube_order)
    require_of_script(script->replay && bit / 2 < cells + script->replay->inputs.size(), "cubes");
  return script;
}

}  // namespace scanfeed
