#include "model/decoders/table/token_design.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "model/decoders/table/table_decoder.hpp"
#include "model/stages/scan_chains.hpp"

namespace scanfeed {
namespace {

class token_path final : public decoder_path {
 public:
  token_path(const token_decoder_maker& make, const decoder_config& own, input_buffer& buffer,
             scan_chains& chains)
      : decoder_(make(numbered("decoder", own).c_str(), own)),
        gearbox_(numbered("gearbox", own).c_str(), own) {
    buffer.consumer.bind(*decoder_);
    decoder_->input.bind(buffer);
    decoder_->output.bind(gearbox_);
    gearbox_.chains.bind(chains);
    chains.sources.bind(gearbox_);
  }

  void reset() override {
    decoder_->reset();
    gearbox_.reset();
  }
  std::string fault() const override { return decoder_->fault(); }
  std::uint64_t table_load_cycles() const override { return decoder_->table_load_cycles(); }

 private:
  std::unique_ptr<token_decoder> decoder_;
  gearbox gearbox_;
};

class token_design final : public decoder_design {
 public:
  explicit token_design(token_decoder_maker make) : make_(std::move(make)) {}

  void check(const chip_config& config) const override {
    if (const std::uint64_t least = least_buffer_bits(config, 0); config.buffer_bits < least) {
      throw input_error(fmt::format(
          "a buffer of {} bits is too small for a pin word and a piece of the table image or a "
          "codeword; it needs at least {}",
          config.buffer_bits, least));
    }
  }

  std::unique_ptr<decoder_path> build(const decoder_config& own, input_buffer& buffer,
                                      scan_chains& chains) const override {
    return std::make_unique<token_path>(make_, own, buffer, chains);
  }

 private:
  token_decoder_maker make_;
};

}  // namespace

decoder_choice token_decoders(token_decoder_maker make) {
  return std::make_shared<token_design>(std::move(make));
}

decoder_choice table_decoders() {
  return token_decoders([](const char* name, const decoder_config& own) {
    return std::make_unique<table_decoder>(name, own);
  });
}

decoder_choice wired_decoders(std::vector<std::string> table_images) {
  return token_decoders(
      [images = std::move(table_images)](const char* name, const decoder_config& own) {
        if (own.index >= images.size()) throw input_error("each wired decoder needs a table image");
        return std::make_unique<table_decoder>(name, own, bit_string::parse(images[own.index]));
      });
}

void check_table_fits(const chip_config& config, const code_table& table) {
  const auto check = [](unsigned needed, unsigned held, std::string_view what) {
    if (needed <= held) return;
    throw input_error(fmt::format(
        "the table is beyond the decoder's capacity: it needs {} {} and the decoder holds {}",
        needed, what, held));
  };
  check(table.block_bits(), config.capacity.block_bits, "bits a block");
  check(table.size(), config.capacity.entries, "entries");
  check(table.longest_codeword(), config.capacity.codeword_bits, "bits a codeword");

  const std::uint64_t least = least_buffer_bits(config, table.longest_encoding());
  if (config.buffer_bits < least) {
    throw input_error(fmt::format(
        "a buffer of {} bits is too small for a codeword with its fill bits ({} bits) and a pin "
        "word; it needs at least {}",
        config.buffer_bits, table.longest_encoding(), least));
  }
}

std::uint64_t least_buffer_bits(const chip_config& config, unsigned encoded_bits) {
  const unsigned token = std::max(encoded_bits, longest_image_token);
  const unsigned piece = config.decoder_width == 0 ? token : std::min(token, config.decoder_width);
  return piece + decoder_of(config, 0).pins - 1;
}

}  // namespace scanfeed
