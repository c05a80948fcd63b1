#include "scenarios/views/terminal.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "compressor/base/units.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/views/response_view.hpp"
#include "scenarios/views/text/text_page.hpp"
#include "tester/stil/stil_export.hpp"

namespace scanfeed {
namespace {

std::string hertz(std::uint64_t hz) { return with_unit(static_cast<double>(hz), "Hz"); }

double percent(std::uint64_t part, std::uint64_t whole) {
  return 100.0 * static_cast<double>(part) / static_cast<double>(whole);
}

void add_sets(text_page& page, const compression_summary& summary) {
  page.heading("Configuration");
  for (const named_set& set : summary.sets) {
    page.row("patterns", fmt::format("{}: {}, each with {}", set.name, with_commas(set.patterns),
                                     counted(summary.cells, "cell")));
  }
  page.row("scan",
           fmt::format("{}, {} stitching", counted(summary.chains, "chain"), summary.stitching));
}

void add_sizes(text_page& page, const compression_summary& summary) {
  const test_size& size = summary.size;
  page.heading("Compression");
  page.row("decoder kind", summary.decoder_kind);
  if (size.tables > 0) {
    page.row("method", summary.method +
                           (summary.objective.empty() ? "" : ", objective " + summary.objective));
    page.row("code",
             fmt::format("{}K {}, L {}, {} framing",
                         size.tables > 1 ? counted(size.tables, "table") + " of up to " : "",
                         size.block_bits, size.entries, summary.framing));
  }
  page.row("original", counted(size.original_bits, "bit"));
  page.row("stream", fmt::format("{} ({} rate {:.2f}%)", counted(size.stream_bits, "bit"),
                                 size.table_bits > 0 ? "stream" : "total", size.stream_rate()));
  if (size.table_bits > 0) {
    page.row("table image", fmt::format("{} (total rate {:.2f}%)", counted(size.table_bits, "bit"),
                                        size.total_rate()));
  }
  if (!summary.choices.empty()) page.heading("Tables for these sets, load time counted");
  for (const table_choice& choice : summary.choices) {
    page.row(choice.name,
             fmt::format("{}, {}{}", counted(choice.size.total_bits(), "bit"),
                         choice.tester_cycles ? counted(*choice.tester_cycles, "tester cycle")
                                              : "too long for the buffer",
                         choice.chosen ? " (used)" : ""));
  }
}

void add_machine(text_page& page, const run_result& result) {
  const chip_config& machine = result.machine;
  page.row("tester", fmt::format("{} at {}, {} flow", counted(machine.pins, "pin"),
                                 hertz(machine.tester_hz), name_of(machine.flow, flow_names)));
  page.row("control pins", fmt::format("{} more: {}", result.control_pins.size(),
                                       fmt::join(result.control_pins, ", ")));
  for (const auto& [label, text] : result.decoder_facts) page.row(label, text);
  page.row("shift",
           fmt::format("{} a pattern at {}", counted(machine.slices - machine.mask_slices, "slice"),
                       hertz(machine.shift_hz)));
  page.row("scan-out", scan_out_text(machine));
  if (result.channels) page.row("tester channels", channels_text(*result.channels));
  page.row("added area", area_text(result));
}

void add_times(text_page& page, const run_result& result) {
  const auto time = [](double seconds, std::uint64_t cycles) {
    return fmt::format("{} ({})", time_text(seconds), counted(cycles, "tester cycle"));
  };
  page.heading("Test");
  page.row("table load", time(result.table_load_time_s, result.cycles.table_load_cycles));
  page.row("test time", time(result.test_time_s, result.cycles.tester_cycles));
  if (result.hardware_speedup && result.hardware_baseline_cycles) {
    page.row("hardware speed-up",
             fmt::format("{:.2f} times, over plain scan with the same --keep ({})",
                         *result.hardware_speedup,
                         counted(*result.hardware_baseline_cycles, "tester cycle")));
  }
  page.row("without compression", time(result.baseline_time_s, result.baseline_tester_cycles));
  page.row("speed-up", fmt::format("{:.2f} times", result.speedup));
  page.row("throughput", with_unit(result.throughput_bits_per_s, "bit/s"));
  page.row("pin use", fmt::format("{:.1f}%", 100 * result.pin_utilisation));

  std::string memory = counted(result.vectors_per_pin, "vector") + " a pin";
  if (result.machine.flow == flow_control::open_loop)
    memory += ", " + with_commas(result.padding_vectors) + " of them padding";
  page.row("vector memory", memory);
  const std::uint64_t vectors = setup_vectors + result.cycles.tester_cycles;
  std::string exported = fmt::format("{}: {} of set-up, and one for each cycle",
                                     counted(vectors, "vector"), setup_vectors);
  if (result.memory_depth) {
    exported +=
        fmt::format("; {:.1f}% of the tester's depth", percent(vectors, *result.memory_depth));
  }
  page.row("as exported", exported);
  if (result.smallest_buffer_bits) {
    page.row("smallest buffer", counted(*result.smallest_buffer_bits, "bit") + " would be as fast");
  }
  page.row("verified", result.checked_care_bits     ? "every care bit arrived in its chain"
                       : result.compressed.coverage ? "what stood in the chains was graded"
                                                    : "the chains match the container's checksum");
}

void add_cycles(text_page& page, const cycle_counts& cycles) {
  const std::size_t width = with_commas(cycles.shift_cycles).size();
  const auto row = [&](std::string_view label, std::uint64_t count) {
    page.row(label, fmt::format("{:>{}} {:5.1f}%", with_commas(count), width,
                                percent(count, cycles.shift_cycles)));
  };
  page.heading("Where the shift cycles went");
  row("shifting", cycles.shifting);
  row("capture and set-up", cycles.capture);
  row("table load", cycles.table_load);
  row("waiting for pins", cycles.waiting_for_pins);
  row("waiting for decoder", cycles.waiting_for_decoder);
  if (cycles.waiting_for_scan_out > 0) row("waiting for scan-out", cycles.waiting_for_scan_out);
  row("in all", cycles.shift_cycles);
}

void add_power(text_page& page, const shift_power& power) {
  const auto row = [&](std::string_view label, const std::optional<transition_count>& count) {
    if (!count) return;
    page.row(label, fmt::format("mean {}, peak {}", with_commas(std::llround(count->mean)),
                                with_commas(count->peak)));
  };
  page.heading("Shift power, in weighted transitions a pattern");
  row("as decoded", power.decoded);
  row("random fill", power.random_fill);
  row("minimum-transition", power.minimum_transition_fill);
}

}  // namespace

std::string as_text(const compression_summary& summary) {
  text_page page;
  add_sets(page, summary);
  add_sizes(page, summary);
  add_coverage_rows(page, summary);
  if (summary.size.total_rate() <= 0) {
    page.paragraph("Compression gains nothing here: what is sent is no smaller than the patterns.");
  }
  return page.text();
}

std::string as_text(const run_result& result) {
  text_page page;
  add_sets(page, result.compressed);
  add_machine(page, result);
  add_sizes(page, result.compressed);
  add_times(page, result);
  add_coverage_rows(page, result.compressed);
  add_response_rows(page, result);
  add_cycles(page, result.cycles);
  add_power(page, result.power);
  page.paragraph(fmt::format("Bottleneck ({}): {}.", result.bottleneck, result.advice));
  if (result.speedup <= 1) {
    page.paragraph(fmt::format(
        "Compression gains nothing here: the test is no shorter than with raw bits on the same "
        "pins{}.",
        result.machine.pins >= result.machine.chains &&
                result.machine.tester_hz >= result.machine.shift_hz
            ? ", which already feed every chain at full speed. It pays with more chains than pins"
            : ""));
  }
  return page.text();
}

}  // namespace scanfeed
