#pragma once

#include "compressor/readers/input/byte_input.hpp"

namespace scanfeed {

enum class pattern_format { cubes, atalanta, fan, fault, stil };

/// Throws input_error, with advice, for archives and other files known by their first bytes.
void refuse_binary_formats(byte_input& bytes);

/// From the start of decoded text, which is not consumed. Throws input_error for what is no text,
/// and for WGL and Tessent ASCII.
pattern_format recognise_format(byte_input& text);

}  // namespace scanfeed
