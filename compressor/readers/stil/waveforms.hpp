#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compressor/readers/input/symbol_table.hpp"
#include "compressor/readers/stil/signal_scope.hpp"

namespace scanfeed::stil {

/// What a waveform does, as far as patterns are concerned.
enum class waveform : std::uint8_t {
  undefined,
  low,
  high,
  low_pulse,
  high_pulse,
  unknown,  ///< drives don't-care, or expects nothing
  off,
  expects,
};

/// '0', '1' or 'X'. A pulse counts as its active level.
constexpr char level_of(waveform shape) {
  if (shape == waveform::low || shape == waveform::low_pulse) return '0';
  return shape == waveform::high || shape == waveform::high_pulse ? '1' : 'X';
}

constexpr bool is_pulse(waveform shape) {
  return shape == waveform::low_pulse || shape == waveform::high_pulse;
}

/// When a waveform acts within its cycle, in seconds.
struct waveform_events {
  char rest = 'X';      ///< the level that it drives last
  char expected = 'X';  ///< the level that it compares with
  double strobe_s = 0;
  double force_s = 0;                          ///< of its first level
  std::vector<std::pair<double, bool>> edges;  ///< of a pulse, which starts from `rest`
};

/// The waveform characters of one signal. Those that no table defines keep their usual meaning.
class waveform_set {
 public:
  waveform_set();
  /// Takes the waveforms of one entry of a Waveforms block.
  void define(const statement& entry, const signal_scope& scope);

  waveform operator[](char symbol) const { return shapes_[static_cast<unsigned char>(symbol)]; }
  const waveform_events& events(char symbol) const;
  /// When the signal is compared under a character that expects nothing.
  double strobe_s() const { return events(expected_symbols_[1]).strobe_s; }
  /// The characters that may be shifted in. Some tools leave a scan input undriven for don't-care.
  const symbol_table& loads() const { return loads_; }
  /// The characters that may be shifted out, with a care bit for each that expects a value.
  const symbol_table& responses() const { return responses_; }
  /// The characters with which to write a 0 and a 1, or zeros if the signal cannot have both.
  std::array<char, 2> bit_symbols() const {
    const bool both =
        level_of((*this)[bit_symbols_[0]]) == '0' && level_of((*this)[bit_symbols_[1]]) == '1';
    return both ? bit_symbols_ : std::array<char, 2>{};
  }
  /// The character with which to write a don't-care of the scan data.
  char dont_care_symbol() const { return dont_care_symbol_; }
  /// The characters with which to expect 0, 1 and nothing.
  const std::array<char, 3>& expected_symbols() const { return expected_symbols_; }

 private:
  void build_tables();
  void note_symbol(char symbol, waveform shape);

  std::map<char, waveform_events> events_;  // of the characters that a table defines
  std::array<char, 3> expected_symbols_ = {'L', 'H', 'X'};
  char dont_care_symbol_ = 'N';
  std::array<waveform, 256> shapes_{};
  std::array<char, 2> bit_symbols_ = {'0', '1'};
  std::array<bool, 2> digit_defined_{};
  symbol_table loads_{"", "", ""};
  symbol_table responses_{"", "", ""};
};

class waveform_table {
 public:
  /// No period, and the usual meanings.
  waveform_table() = default;
  /// Throws undefined_name or input_error.
  waveform_table(const std::string& name, signal_scope& scope, const place& where);

  const waveform_set& of(std::uint32_t signal) const {
    return sets_[signal < set_of_signal_.size() ? set_of_signal_[signal] : 0];
  }
  /// Nothing if the period is missing, cannot be worked out, or is past the limits of a clock.
  std::optional<std::uint64_t> clock_hz() const { return clock_hz_; }
  /// 0 if it is missing or cannot be worked out.
  double period_s() const { return period_s_; }

 private:
  void read(const statement& table, signal_scope& scope, unsigned depth);
  void define(const statement& entry, signal_scope& scope);

  std::vector<waveform_set> sets_ = std::vector<waveform_set>(1);  // signals mostly share theirs
  std::vector<std::uint32_t> set_of_signal_;
  std::optional<std::uint64_t> clock_hz_;
  double period_s_ = 0;
};

}  // namespace scanfeed::stil
