#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "compressor/code/code_size.hpp"
#include "compressor/code/fields.hpp"
#include "compressor/layout/scan_layout.hpp"

namespace scanfeed {

/// What one decoder has to give.
struct load_shape {
  unsigned chains = 1;
  std::uint32_t slices = 1;  ///< of a load
  std::uint64_t loads = 1;

  std::uint64_t load_bits() const { return std::uint64_t{chains} * slices; }
  /// The share of one of several decoders.
  load_shape share(unsigned decoders, unsigned index) const {
    return {static_cast<unsigned>(even_share(chains, decoders, index)), slices, loads};
  }
};

/// A test's sizes, and what its decoders must hold. What a kind does not have is zero.
struct test_size : code_size {
  std::uint64_t original_bits = 0;
  std::uint64_t tables = 0;
  std::uint64_t pattern_framed_tables = 0;  ///< those whose blocks end with each load
  unsigned block_bits = 0;
  unsigned entries = 0;
  unsigned codeword_bits = 0;
  unsigned encoded_bits = 0;  ///< the most that one block can take
  unsigned stages = 0;

  double stream_rate() const { return compression_rate(original_bits, stream_bits); }
  double total_rate() const { return compression_rate(original_bits, total_bits()); }
};

/// Decodes in software.
class load_reader {
 public:
  virtual ~load_reader() = default;
  /// The next load in slice order. Throws input_error if the bits do not decode.
  virtual const bit_string& next() = 0;
};

/// A stretch of a program, such as "table image 2".
struct program_part {
  std::string name;
  std::uint64_t bits = 0;
};

/// All that one decoder is sent. Each kind of decoder has a code of its own.
class decoder_code {
 public:
  virtual ~decoder_code() = default;

  /// The code must outlive it.
  virtual std::unique_ptr<load_reader> reader() const = 0;
  /// What the tester sends.
  virtual bit_string program() const = 0;
  virtual std::vector<program_part> parts() const = 0;
  virtual void add_to(test_size& size) const = 0;
  /// As a container holds it.
  virtual void write(field_writer& out) const = 0;

  /// Whether a word must stay on the pins until the next is due, because the chip stores none.
  virtual bool holds_words() const { return false; }
};

using shared_code = std::shared_ptr<const decoder_code>;

test_size size_of(std::span<const shared_code> codes);

}  // namespace scanfeed
