#include "scenarios/views/run_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "compressor/base/units.hpp"
#include "compressor/table/table_code.hpp"
#include "scenarios/views/coverage_view.hpp"
#include "scenarios/views/cycle_bars.hpp"
#include "scenarios/views/html/chart.hpp"
#include "scenarios/views/terminal.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t most_tables_shown = 16;

page_lead lead_of(const run_result& result, const std::string& command) {
  const test_size& size = result.compressed.size;
  const chip_config& machine = result.machine;
  page_lead lead{
      .kind = "run",
      .verdict = fmt::format("With {} and {} the test takes {}, against {} without compression.",
                             counted(machine.pins, "pin"), counted(machine.chains, "chain"),
                             time_text(result.test_time_s), time_text(result.baseline_time_s)),
      .findings = {fmt::format("With these settings, {}.", result.advice)},
      .tiles = {{"Test time", time_text(result.test_time_s),
                 counted(result.cycles.tester_cycles, "tester cycle")},
                result.hardware_speedup
                    ? tile{"Hardware speed-up", fmt::format("{:.2f}×", *result.hardware_speedup),
                           fmt::format("{:.2f}× over the source's test", result.speedup)}
                    : tile{"Speed-up", fmt::format("{:.2f}×", result.speedup), "on the same pins"},
                {"Total rate", fmt::format("{:.1f}%", size.total_rate()),
                 counted(size.total_bits(), "bit") + " sent"},
                {"Pin use", fmt::format("{:.1f}%", 100 * result.pin_utilisation),
                 with_unit(result.throughput_bits_per_s, "bit/s") + " decoded"},
                {"Added area", with_commas(std::llround(result.added_area)) + " GE",
                 size.tables > 0 ? fmt::format("K {}, L {}", size.block_bits, size.entries)
                                 : result.compressed.decoder_kind}},
      .command = command,
      .warnings = result.compressed.warnings};
  if (result.channels) {
    lead.tiles.push_back({"Tester channels", with_commas(result.channels->all),
                          counted(machine.pins + machine.out_pins, "data pin")});
  }
  if (const auto& coverage = result.compressed.coverage) {
    lead.tiles.push_back({"Coverage", percent_text(coverage->by_model),
                          coverage->knows_source ? counted(coverage->lost_faults, "fault") + " lost"
                                                 : counted(coverage->faults, "fault")});
  }
  for (const named_set& set : result.compressed.sets) {
    lead.subject += (lead.subject.empty() ? "" : ", ") + set.name;
  }
  if (result.speedup <= 1) {
    lead.findings.emplace_back(
        "Compression gains nothing here: raw bits on the same pins are as fast.");
  }
  return lead;
}

markup time_bars(const run_result& result) {
  const double longest = std::max(result.test_time_s, result.baseline_time_s);
  markup bars =
      bar("compressed", time_text(result.test_time_s), "compressed", result.test_time_s / longest);
  bars += bar("raw bits on the same pins", time_text(result.baseline_time_s), "raw",
              result.baseline_time_s / longest);
  return bars;
}

markup fill_chart(const std::vector<double>& fill, const run_result& result) {
  std::vector<position> through;
  for (std::size_t span = 0; span < fill.size(); ++span) {
    const double share = (static_cast<double>(span) + 0.5) / static_cast<double>(fill.size());
    through.push_back({share * result.test_time_s, fill[span]});
  }
  const auto capacity = static_cast<double>(result.machine.buffer_bits);
  chart drawing(axis::up_to("Time", result.test_time_s, time_text),
                axis::up_to("Bits in the buffer", capacity,
                            [](double bits) { return fmt::format("{:g}", bits); }));
  drawing.area(0, through);
  drawing.level_rule(capacity, "full at " + counted(result.machine.buffer_bits, "bit"));
  return drawing.finish("Bits in the input buffer over the time of the test");
}

// Each run of Us is toned down, so that the specified positions show their pattern.
std::string vector_html(const std::string& symbols) {
  std::string html;
  for (std::size_t start = 0, end = 0; start < symbols.size(); start = end) {
    const bool is_fill = symbols[start] == 'U';
    end = std::min(symbols.size(),
                   is_fill ? symbols.find_first_not_of('U', start) : symbols.find('U', start));
    const std::string run = symbols.substr(start, end - start);
    html += is_fill ? "<i>" + run + "</i>" : run;
  }
  return html;
}

markup code_table_of(const segment& coded) {
  const code_table& table = coded.table;
  const std::vector<std::uint64_t> uses = entry_uses(coded);
  const auto blocks =
      static_cast<double>(std::accumulate(uses.begin(), uses.end(), std::uint64_t{0}));
  const auto most = static_cast<double>(*std::max_element(uses.begin(), uses.end()));
  std::string html =
      "<table class=\"sortable code\">\n<thead><tr><th class=\"number\">Entry</th>"
      "<th class=\"number\">Blocks</th><th>Share of blocks</th><th class=\"number\">Bits a "
      "block</th>"
      "<th class=\"number\">Share of stream</th><th>Codeword</th><th>Matching "
      "vector</th></tr></thead>\n<tbody>\n";
  for (unsigned entry = 0; entry < table.size(); ++entry) {
    const auto used = static_cast<double>(uses[entry]);
    const std::uint64_t bits = uses[entry] * table.encoded_bits(entry);
    html += fmt::format(
        "<tr><td class=\"number\">{0}</td><td class=\"number\" data-value=\"{1}\">{2}</td>"
        "<td class=\"use\" data-value=\"{1}\"><span style=\"width:{3:.2f}em\"></span>{4:.1f}%</td>"
        "<td class=\"number\">{5}</td><td class=\"number\" data-value=\"{6}\">{7:.1f}%</td>"
        "<td><code>{8}</code></td><td class=\"vector\"><code>{9}</code></td></tr>\n",
        entry + 1, uses[entry], with_commas(uses[entry]), 6 * used / most, 100 * used / blocks,
        table.encoded_bits(entry), bits,
        100 * static_cast<double>(bits) / static_cast<double>(coded.stream.size()),
        table.codeword_text(entry),
        vector_html(table.entries()[entry].vector.text(table.block_bits())));
  }
  return scrolling("The code table", {html + "</tbody>\n</table>\n"});
}

void add_code_tables(html_page& page, const applied_test& test, std::uint64_t tables) {
  std::size_t number = 0;
  for (unsigned decoder = 0; decoder < test.decoders(); ++decoder) {
    std::uint64_t first = 1;
    for (const segment& coded : segments_of(*test.codes[decoder])) {
      if (++number > most_tables_shown) return;
      page.section(
          fmt::format("table{}", number), html_page::full,
          tables == 1 ? "The code table" : fmt::format("Code table {} of {}", number, tables),
          fmt::format("For patterns {} to {}{}. A block is sent as a codeword and one fill bit for "
                      "each U.{}",
                      with_commas(first), with_commas(first + coded.patterns - 1),
                      test.decoders() > 1 ? fmt::format(" of decoder {}", decoder + 1) : "",
                      number == most_tables_shown && tables > number
                          ? " The later tables are left out."
                          : ""),
          code_table_of(coded));
      first += coded.patterns;
    }
  }
}

}  // namespace

std::string run_report(const applied_test& test, const run_result& result,
                       const std::vector<double>& buffer_fill, const std::string& command) {
  html_page page(lead_of(result, command));
  markup bars = time_bars(result);
  bars += {"<h3>Where the cycles go</h3>\n"};
  bars +=
      cycle_bars({{0, "shift clock", counted(result.cycles.shift_cycles, "cycle"), result.cycles}});
  page.section("cycles", html_page::half, "Test time", "With and without the decoder.", bars);
  if (!buffer_fill.empty()) {
    page.section(
        "buffer", html_page::half, "Buffer fill over time",
        fmt::format("The mean over short spans{}. An empty buffer starves the decoder, and "
                    "a full one holds the tester back.",
                    test.decoders() > 1 ? " and all decoders" : ""),
        fill_chart(buffer_fill, result));
  }
  add_code_tables(page, test, result.compressed.size.tables);
  page.section("figures", html_page::full, "All figures", "As the terminal shows them.",
               scrolling("All figures", {"<pre>" + escaped(as_text(result)) + "</pre>\n"}));
  return page.text();
}

}  // namespace scanfeed
