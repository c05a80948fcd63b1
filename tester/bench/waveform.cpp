#include "tester/bench/waveform.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace scanfeed {
namespace {

// The order in which the constructor declares the signals.
enum chain_signal : std::uint32_t { shift, capturing, scan_in, chain_signals };
enum decoder_signal : std::uint32_t {
  word_strobe,
  pin_values,
  buffer_bits,
  table_strobe,
  block_strobe,
  gearbox_bits,
  decoder_signals
};

constexpr std::uint32_t of_decoder(unsigned decoder, decoder_signal signal) {
  return chain_signals + decoder * decoder_signals + signal;
}

std::uint64_t picoseconds(std::uint64_t hz, std::uint64_t at) {
  return static_cast<std::uint64_t>(static_cast<__uint128_t>(at) * 1'000'000'000'000 / hz);
}

}  // namespace

waveform::waveform(const chip_config& config, bool has_gearbox, output_file& file)
    : config_(config), has_gearbox_(has_gearbox), file_(file) {
  signals_ = {{"shift", kind::level, 1},
              {"capture", kind::level, 1},
              {"scan_in", kind::bits, config.chains}};
  for (unsigned decoder = 0; decoder < config.decoders; ++decoder) {
    const std::string suffix = config.decoders > 1 ? fmt::format("_{}", decoder) : "";
    signals_.insert(signals_.end(),
                    {{"word_entered" + suffix, kind::level, 1},
                     {"pins" + suffix, kind::bits, decoder_of(config, decoder).pins},
                     {"buffer_bits" + suffix, kind::count, 32},
                     {"table_load" + suffix, kind::level, 1},
                     {"block_given" + suffix, kind::level, 1},
                     {"gearbox_bits" + suffix, kind::count, 32}});
  }
}

bool waveform::has(std::uint32_t index) const {
  return has_gearbox_ || index < chain_signals ||
         (index - chain_signals) % decoder_signals < buffer_bits;
}

void waveform::add(std::uint32_t index, std::uint64_t hz, std::uint64_t at, std::int64_t amount) {
  if (!has(index)) return;
  changes_.push_back({picoseconds(hz, at), index, static_cast<std::int32_t>(amount)});
}

void waveform::strobe(std::uint32_t index, std::uint64_t hz, std::uint64_t first,
                      std::uint64_t cycles) {
  add(index, hz, first, 1);
  add(index, hz, first + cycles, -1);
}

void waveform::show(std::uint32_t index, std::uint64_t hz, std::uint64_t at,
                    const bit_string& ending) {
  signal& shown = signals_[index];
  shown.history.append(ending, ending.size() - shown.width, shown.width);
  add(index, hz, at, 1);
}

void waveform::word_entered(unsigned decoder, std::uint64_t at, const bit_string& buffer,
                            unsigned pins) {
  strobe(of_decoder(decoder, word_strobe), config_.tester_hz, at);
  show(of_decoder(decoder, pin_values), config_.tester_hz, at, buffer);
  add(of_decoder(decoder, buffer_bits), config_.tester_hz, at, pins);
}

void waveform::bits_taken(unsigned decoder, std::uint64_t at, unsigned bits, bool of_table) {
  if (of_table) strobe(of_decoder(decoder, table_strobe), config_.decoder_hz, at);
  add(of_decoder(decoder, buffer_bits), config_.decoder_hz, at, -std::int64_t{bits});
}

void waveform::block_given(unsigned decoder, std::uint64_t at, unsigned bits) {
  strobe(of_decoder(decoder, block_strobe), config_.decoder_hz, at);
  add(of_decoder(decoder, gearbox_bits), config_.decoder_hz, at, bits);
}

void waveform::shifted(std::uint64_t at, const bit_string& cells) {
  strobe(shift, config_.shift_hz, at);
  if (cells.empty()) return;
  show(scan_in, config_.shift_hz, at, cells);
  for (unsigned decoder = 0; decoder < config_.decoders; ++decoder) {
    const std::int64_t slice_bits = decoder_of(config_, decoder).chains;
    add(of_decoder(decoder, gearbox_bits), config_.shift_hz, at, -slice_bits);
  }
}

void waveform::held(std::uint64_t first, std::uint64_t cycles) {
  strobe(capturing, config_.shift_hz, first, cycles);
}

void waveform::write_header() {
  file_.write("$version scanfeed $end\n$timescale 1ps $end\n$scope module chip $end\n");
  for (std::uint32_t index = 0; index < signals_.size(); ++index) {
    if (!has(index)) continue;
    const signal& each = signals_[index];
    file_.write(fmt::format("$var {} {} s{} {} $end\n",
                            each.holds == kind::count ? "integer" : "wire", each.width, index,
                            each.name));
  }
  file_.write("$upscope $end\n$enddefinitions $end\n#0\n$dumpvars\n");
  for (std::uint32_t index = 0; index < signals_.size(); ++index) write_value(index);
  file_.write("$end\n");
}

void waveform::write_value(std::uint32_t index) {
  if (!has(index)) return;
  const signal& each = signals_[index];
  std::string digits = fmt::format("{:b}", each.value);
  if (each.holds == kind::bits) {
    digits.assign(each.width, 'x');
    for (unsigned bit = 0; each.value > 0 && bit < each.width; ++bit) {
      digits[bit] = each.history[each.value * each.width - 1 - bit] ? '1' : '0';
    }
  }
  file_.write(each.width == 1 ? fmt::format("{}s{}\n", digits, index)
                              : fmt::format("b{} s{}\n", digits, index));
}

void waveform::finish(std::uint64_t tester_cycles) {
  write_header();
  std::sort(changes_.begin(), changes_.end(), [](const change& a, const change& b) {
    return a.picoseconds != b.picoseconds ? a.picoseconds < b.picoseconds : a.signal < b.signal;
  });
  const std::uint64_t end = picoseconds(config_.tester_hz, tester_cycles);
  std::uint64_t now = 0;
  for (auto next = changes_.begin(); next != changes_.end() && next->picoseconds <= end;) {
    const change first = *next;
    std::int64_t amount = 0;
    for (; next != changes_.end() && next->picoseconds == first.picoseconds &&
           next->signal == first.signal;
         ++next) {
      amount += next->amount;
    }
    if (amount == 0) continue;
    if (now != first.picoseconds) file_.write(fmt::format("#{}\n", first.picoseconds));
    now = first.picoseconds;
    signals_[first.signal].value += amount;
    write_value(first.signal);
  }
  if (now < end) file_.write(fmt::format("#{}\n", end));
}

}  // namespace scanfeed
