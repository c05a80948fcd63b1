#pragma once

#include <functional>

#include "compressor/table/code_table.hpp"
#include "model/stages/decoder_design.hpp"

namespace scanfeed {

class token_decoder;

using token_decoder_maker =
    std::function<std::unique_ptr<token_decoder>(const char* name, const decoder_config&)>;

/// Decoders that read tokens, each with a gearbox behind it.
decoder_choice token_decoders(token_decoder_maker make);

/// Throws input_error, with the cause, unless a decoder of this chip can hold and use the table.
void check_table_fits(const chip_config& config, const code_table& table);

/// The least `buffer_bits` with which tester and decoder cannot end up waiting for each other,
/// when one block takes up to `encoded_bits`.
std::uint64_t least_buffer_bits(const chip_config& config, unsigned encoded_bits);

}  // namespace scanfeed
