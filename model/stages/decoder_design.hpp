#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "model/stages/decoder_config.hpp"
#include "scanfeed/decoders.hpp"

namespace scanfeed {

class input_buffer;
class scan_chains;

/// The modules between one input buffer and the chains.
class decoder_path {
 public:
  virtual ~decoder_path() = default;

  /// Back to the state in which it was built.
  virtual void reset() = 0;
  /// Why it gave up, or empty.
  virtual std::string fault() const { return {}; }
  virtual std::uint64_t table_load_cycles() const { return 0; }
};

/// How the model builds a kind of decoder.
class decoder_design {
 public:
  virtual ~decoder_design() = default;

  /// Throws input_error, with the cause, for a chip in which it could not work.
  virtual void check(const chip_config& config) const = 0;
  virtual std::uint64_t buffer_bits(const decoder_config& own) const { return own.buffer_bits; }
  /// Makes the modules and binds them to their neighbours.
  virtual std::unique_ptr<decoder_path> build(const decoder_config& own, input_buffer& buffer,
                                              scan_chains& chains) const = 0;
};

}  // namespace scanfeed
