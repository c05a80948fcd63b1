#pragma once

#include <string>
#include <systemc>

#include "model/decoders/table/gearbox.hpp"
#include "model/stages/decoder_config.hpp"
#include "model/stages/input_buffer.hpp"
#include "model/stages/stages.hpp"

namespace scanfeed {

/// The timing of all decoders that read tokens: a token is taken in pieces of at most
/// `decoder_width` bits, one piece a cycle. A scheme derives from this and says only what its
/// tokens mean.
class token_decoder : public sc_core::sc_module, public consumer_if {
 public:
  // Typed on the final modules, so that the calls of every cycle are direct and can be inlined.
  sc_core::sc_port<input_buffer> input{"input"};
  sc_core::sc_port<gearbox> output{"output"};

  void reset();
  bool advance() final;

  /// Why the decoder gave up, or empty.
  const std::string& fault() const { return fault_; }
  std::uint64_t table_load_cycles() const { return table_load_cycles_; }

 protected:
  struct token {
    bool of_table = false;    ///< part of a table image, which gives no bits
    unsigned block_bits = 0;  ///< K, for which the gearbox must have room
    unsigned bits = 0;        ///< how many positions of `filled` the gearbox gets
    block_words filled{};
    bool last = false;  ///< the test's data end with this token
  };

  token_decoder(const sc_core::sc_module_name& name, const decoder_config& config);

  /// Reads the next token, which may have no bits at all, into `next`. If `bits` end inside it,
  /// returns false and is asked again later. Throws input_error to give up.
  virtual bool read_token(bit_cursor& bits, token& next) = 0;

  /// Forgets all tokens. The schemes that only a comparison builds are never reset, and throw.
  virtual void forget_tokens();

  const decoder_config& config() const { return config_; }

 private:
  SC_HAS_PROCESS(token_decoder);
  void resume();
  bool begin_token();
  bool finish_token();
  void take_full_pieces(std::uint64_t before_bit);
  edge supplied(unsigned bits);
  void take(unsigned bits, edge when);

  const decoder_config config_;
  const clock_crossing from_tester_;
  const clock_crossing to_tester_;

  token token_;
  bool holds_token_ = false;
  unsigned token_bits_ = 0;
  unsigned taken_bits_ = 0;  // of the current token
  edge edge_ = 0;            // the last on which it worked
  edge table_loaded_ = 0;
  std::uint64_t table_load_cycles_ = 0;
  edge token_ended_ = 0;
  bool stopped_ = false;
  std::string fault_;
};

}  // namespace scanfeed
