#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "compressor/base/output_file.hpp"
#include "model/stages/decoder_config.hpp"

namespace scanfeed {

/// Writes what a probe sees as a VCD file. A signal takes its value at the edge on which the step
/// happens, and a strobe stays high until the next edge of its clock.
///
/// sc_trace is no use here: the stages run ahead of the kernel's time, and it would not tell of a
/// full disk.
class waveform final : public probe {
 public:
  /// Without `has_gearbox`, a decoder shows only its pins.
  waveform(const chip_config& config, bool has_gearbox, output_file& file);

  void word_entered(unsigned decoder, std::uint64_t at, const bit_string& buffer,
                    unsigned pins) override;
  void bits_taken(unsigned decoder, std::uint64_t at, unsigned bits, bool of_table) override;
  void block_given(unsigned decoder, std::uint64_t at, unsigned bits) override;
  void shifted(std::uint64_t at, const bit_string& cells) override;
  void held(std::uint64_t first, std::uint64_t cycles) override;

  /// Writes all that was seen. The caller commits the file.
  void finish(std::uint64_t tester_cycles);

 private:
  enum class kind : std::uint8_t { level, count, bits };
  struct signal {
    std::string name;
    kind holds;
    unsigned width;
    std::int64_t value = 0;
    bit_string history;  // for `bits`: every value in turn
  };
  struct change {
    std::uint64_t picoseconds;
    std::uint32_t signal;
    std::int32_t amount;
  };

  bool has(std::uint32_t index) const;
  void add(std::uint32_t index, std::uint64_t hz, std::uint64_t at, std::int64_t amount);
  void strobe(std::uint32_t index, std::uint64_t hz, std::uint64_t first, std::uint64_t cycles = 1);
  void show(std::uint32_t index, std::uint64_t hz, std::uint64_t at, const bit_string& ending);
  void write_header();
  void write_value(std::uint32_t index);

  chip_config config_;
  bool has_gearbox_;
  output_file& file_;
  std::vector<signal> signals_;
  std::vector<change> changes_;
};

}  // namespace scanfeed
