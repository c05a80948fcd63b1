#include "compressor/container/container.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "compressor/base/errors.hpp"
#include "compressor/base/limits.hpp"
#include "compressor/code/fields.hpp"
#include "compressor/container/script_fields.hpp"

namespace scanfeed {
namespace {

enum layout_kind : std::uint8_t { contiguous_layout, interleaved_layout, listed_layout };

constexpr std::size_t word_bytes = 4;
constexpr unsigned most_mask_slices = 64;

std::uint32_t crc_of(std::string_view bytes) {
  const auto* data = reinterpret_cast<const Bytef*>(bytes.data());
  return static_cast<std::uint32_t>(::crc32_z(0, data, bytes.size()));
}

void write_layout(field_writer& out, const scan_layout& layout) {
  const std::uint32_t cells = layout.cells();
  const unsigned chains = layout.chain_count();
  out.number(cells);
  out.number(chains);
  out.bits(layout.inverted_cells());
  if (layout.chains() == scan_layout::contiguous(cells, chains).chains()) {
    out.number(contiguous_layout);
  } else if (layout.chains() == scan_layout::interleaved(cells, chains).chains()) {
    out.number(interleaved_layout);
  } else {
    out.number(listed_layout);
    for (const chain_cells& chain : layout.chains()) {
      out.number(chain.size());
      for (const std::uint32_t cell : chain) out.number(cell);
    }
  }
}

scan_layout read_layout(field_reader& in) {
  const auto cells = static_cast<std::uint32_t>(in.number("cells", 1, limits::cells));
  const auto count = static_cast<unsigned>(in.number("chains", 1, limits::chains));
  bit_string inverted = in.bits();
  const std::uint64_t kind = in.number("the kind of layout", 0, listed_layout);
  if (kind != listed_layout) {
    const auto make =
        kind == contiguous_layout ? scan_layout::contiguous : scan_layout::interleaved;
    return scan_layout(make(cells, count).chains(), std::move(inverted));
  }
  std::vector<chain_cells> chains(count);
  for (chain_cells& chain : chains) {
    for (std::uint64_t left = in.number("a chain's length", 1, cells); left > 0; --left) {
      chain.push_back(static_cast<std::uint32_t>(in.number("a cell", 0, cells - 1)));
    }
  }
  scan_layout layout(std::move(chains), std::move(inverted));
  if (layout.cells() != cells) throw input_error("its chains do not hold all of its cells");
  return layout;
}

void write_conditions(field_writer& out, const test_conditions& conditions) {
  out.number(conditions.clock_hz.value_or(0));
  out.number(conditions.primary_pins);
  out.number(conditions.response_bits);
  out.number(conditions.unknown_response_bits);
  out.number(conditions.two_pattern ? 1 : 0);
  out.number(conditions.protocol.size() - 1);
  std::uint64_t written = 0;
  for (const auto& [pause, end] : conditions.protocol.runs()) {
    out.number(end - written);
    out.number(pause.capture_cycles);
    out.number(pause.setup_cycles);
    out.number(pause.unloads);
    written = end;
  }
}

test_conditions read_conditions(field_reader& in, const scan_layout& layout) {
  test_conditions read;
  if (const auto hz = in.number("the clock", 0, limits::fastest_clock_hz)) read.clock_hz = hz;
  read.primary_pins = static_cast<std::uint32_t>(
      in.number("primary pins", 0, std::numeric_limits<std::uint32_t>::max()));
  read.response_bits = in.number("response bits", 0, std::numeric_limits<std::int64_t>::max());
  read.unknown_response_bits = in.number("unknown response bits", 0, read.response_bits);
  read.two_pattern = in.number("the two-pattern flag", 0, 1) == 1;
  const std::uint64_t patterns =
      in.number("patterns", 1, std::min(limits::patterns, limits::test_bits / layout.cells()));
  if (read.two_pattern && patterns % 2 != 0) throw input_error("a two-pattern test lacks a load");
  while (read.protocol.size() <= patterns) {
    const std::uint64_t times = in.number("equal pauses", 1, patterns + 1 - read.protocol.size());
    read.protocol.add({in.number("capture cycles", 0, limits::pause_cycles),
                       in.number("set-up cycles", 0, limits::pause_cycles),
                       in.number("unloads", 0, limits::pause_cycles)},
                      times);
  }
  if (read.protocol.total().unloads > limits::test_bits / layout.cells()) {
    throw input_error("it claims more unloads than the limit on a test's size allows");
  }
  return read;
}

void write_plan(field_writer& out, const load_plan& plan, std::uint32_t version) {
  out.number(plan.fills_unloads ? 1 : 0);
  out.number(plan.mask_slices);
  out.number(plan.origins.size());
  std::uint32_t before = 0;
  for (const auto& [pattern, from] : plan.origins) {
    out.number(pattern - std::exchange(before, pattern));
    if (version >= 3) out.number(static_cast<unsigned>(from));
  }
}

load_plan read_plan(field_reader& in, std::uint64_t patterns, std::uint32_t version) {
  load_plan plan;
  plan.fills_unloads = in.number("the filler flag", 0, 1) == 1;
  plan.mask_slices = static_cast<unsigned>(in.number("mask slices", 0, most_mask_slices));
  std::uint64_t origin = 0;
  for (auto left = in.number("applied patterns", 0, limits::patterns); left > 0; --left) {
    origin += in.number("the step to an applied pattern", 0, limits::patterns - origin);
    const auto from = version >= 3 ? in.number("the kind of an origin", 0, 2) : 0;
    plan.origins.push_back(
        {static_cast<std::uint32_t>(origin), static_cast<load_origin::kind>(from)});
    if (origin >= (plan.origins.back().is_generated() ? plan.origins.size() : patterns))
      throw input_error("an applied pattern is past the last of its source");
  }
  return plan;
}

void write_machine(field_writer& out, const intended_machine& machine) {
  out.number(machine.pins.value_or(0));
  out.number(machine.out_pins);
  for (const auto& hz : {machine.tester_hz, machine.decoder_hz, machine.shift_hz}) {
    out.number(hz.value_or(0));
  }
  out.text(machine.compactor);
}

intended_machine read_machine(field_reader& in) {
  intended_machine machine;
  if (const auto pins = in.number("pins", 0, limits::pins)) machine.pins = pins;
  machine.out_pins = static_cast<unsigned>(in.number("out pins", 0, limits::chains));
  for (auto* clock : {&machine.tester_hz, &machine.decoder_hz, &machine.shift_hz}) {
    if (const auto hz = in.number("a clock", 0, limits::fastest_clock_hz)) *clock = hz;
  }
  machine.compactor = in.text();
  return machine;
}

void write_design(field_writer& out, const std::optional<design_record>& design) {
  out.text(design ? design->top : "");
  if (!design) return;
  out.word(design->fault_names);
  out.bits(design->source_detects);
}

std::optional<design_record> read_design(field_reader& in) {
  const std::string_view top = in.text();
  if (top.empty()) return std::nullopt;
  return design_record{std::string(top), in.word(), in.bits()};
}

// Listing the loads takes memory, so their number must be believable first. No code gives more than
// a block for a bit.
void check_loads(const applied_test& test, std::uint64_t bytes_left) {
  const std::uint64_t unloads =
      test.plan.applied_protocol(test.conditions.protocol).total().unloads;
  const std::uint64_t loads = test.applied_patterns() + (test.plan.fills_unloads ? unloads : 0);
  if (loads > 8 * bytes_left * limits::block_bits / test.layout.pattern_bits()) {
    throw input_error("it claims more patterns than its stream can hold");
  }
  if (std::max(loads, unloads) > 2 * limits::test_bits / test.layout.cells() ||
      (test.plan.fills_unloads && unloads > 8 * bytes_left)) {
    throw input_error("it claims more loads than the limit on a test's size allows");
  }
}

applied_test read_body(field_reader& in, std::uint32_t version, const code_parser& parse_code) {
  applied_test test{.layout = read_layout(in), .version = version};
  test.conditions = read_conditions(in, test.layout);
  test.checksum = in.word();
  test.method = in.text();
  test.stitching = in.text();
  if (version >= 2) {
    test.kind = in.text();
    test.made_for = read_machine(in);
    test.kept_faults = in.text();
    test.plan = read_plan(in, test.patterns(), version);
  }
  check_loads(test, in.bytes_left());
  const load_shape loads = test.loads();
  const auto decoders =
      static_cast<unsigned>(in.number("decoders", 1, std::min(loads.chains, limits::pins)));
  for (unsigned index = 0; index < decoders; ++index) {
    test.codes.push_back(parse_code(test.kind, in, loads.share(decoders, index)));
  }
  test.stil_frame = in.text();
  if (version >= 3) {
    test.script = parse_script(in.text(), test.applied_patterns(), test.layout.cells());
    test.design = read_design(in);
  }
  if (in.bytes_left() > 0) throw input_error("it has bytes after its last field");
  return test;
}

}  // namespace

std::string container_bytes(const applied_test& test) {
  field_writer out;
  out.bytes().reserve(size_of(test).total_bits() / 8 + test.stil_frame.size() + (1 << 16));
  out.raw(container_magic);
  out.word(test.version);
  write_layout(out, test.layout);
  write_conditions(out, test.conditions);
  out.word(test.checksum);
  out.text(test.method);
  out.text(test.stitching);
  if (test.version >= 2) {
    out.text(test.kind);
    write_machine(out, test.made_for);
    out.text(test.kept_faults);
    write_plan(out, test.plan, test.version);
  }
  out.number(test.decoders());
  for (const shared_code& code : test.codes) code->write(out);
  out.text(test.stil_frame);
  if (test.version >= 3) {
    out.text(test.script ? script_bytes(*test.script) : "");
    write_design(out, test.design);
  }
  out.word(crc_of(out.bytes()));
  return std::move(out.bytes());
}

bool looks_like_container(std::string_view first_bytes) {
  const std::size_t known = std::min(first_bytes.size(), container_magic.size());
  std::size_t equal = 0;
  for (std::size_t i = 0; i < known; ++i) equal += first_bytes[i] == container_magic[i] ? 1 : 0;
  return first_bytes.starts_with(container_magic[0]) || equal + 1 >= container_magic.size();
}

applied_test parse_container(std::string_view bytes, std::string_view file,
                             const code_parser& parse_code) {
  if (!looks_like_container(bytes)) {
    throw input_error(file, "is not a container; `scanfeed compress` makes one");
  }
  const std::string_view body = bytes.substr(0, bytes.size() - std::min(bytes.size(), word_bytes));
  if (!body.starts_with(container_magic) ||
      field_reader(bytes.substr(body.size())).word() != crc_of(body)) {
    throw input_error(file, "the container is damaged or cut short; copy or compress it again");
  }
  try {
    field_reader in(body.substr(container_magic.size()));
    const std::uint32_t version = in.word();
    if (version < 1 || version > container_version) {
      throw input_error(
          fmt::format("it has format version {}, and this scanfeed reads versions 1 to {}", version,
                      container_version));
    }
    return read_body(in, version, parse_code);
  } catch (const input_error& error) {
    throw input_error(file, fmt::format("cannot read the container: {}", error.what()));
  }
}

}  // namespace scanfeed
