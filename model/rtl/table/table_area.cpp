#include "model/rtl/table/table_area.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <set>

#include "compressor/base/bit_string.hpp"
#include "model/stages/decoder_config.hpp"

namespace scanfeed {
namespace {

constexpr area_terms loadable_gates_each{1043, 9.371, 1.058, 14.79, 1.718, 2.121,
                                         5.57, 31.53, 96.32, 29.79, 196.2, 24.95};
constexpr area_terms wired_gates_each{7.201, 8.155, 58.83, 1.749,  10.99, 3.815, 3.577,
                                      119.6, 3.789, 1.54,  0.4403, 14.73, 36.67};

// What a position of a wired table tells about its ones, or about its Us, on average.
constexpr double typical_information = 0.6;

// Stages of a shifter that moves bits by up to so many places.
double stages(std::uint64_t places) { return static_cast<double>(std::bit_width(places)); }

// The most bits that a decoder takes in a cycle.
unsigned width_of(const chip_config& decoder, unsigned longest_token) {
  return std::min(longest_token,
                  decoder.decoder_width == 0 ? longest_token : decoder.decoder_width);
}

double ring_bits(const chip_config& decoder) {
  const unsigned block = decoder.capacity.block_bits;
  const unsigned chains = decoder.chains;
  return static_cast<double>(ceil_div(block + chains + std::min(block, chains), chains) * chains);
}

// `grain` is a power of two that divides all lengths in the gearbox.
double turning_multiplexers(unsigned block, unsigned grain) {
  return std::bit_ceil(block) * stages((block - 1) / grain);
}

double dealing_multiplexers(unsigned block, unsigned dealt) {
  double count = 0;
  for (unsigned half = 1; half < block; half *= 2) {
    const unsigned bits = std::min(half, dealt);
    count += static_cast<double>(block - half) / half * bits * stages(bits);
  }
  return count;
}

area_terms loadable_terms(const chip_config& decoder) {
  const auto [block, entries, codeword] = decoder.capacity;
  const unsigned width = width_of(decoder, std::max(block + codeword, 16U));
  const unsigned dealt = std::min(width, block);
  const bool deals_twice = width > 1 && width < block + codeword;  // bits, and which are present
  const double batch_bits = stages((block - 1) / decoder.chains);
  return {1,  // counters and control
          static_cast<double>(decoder.buffer_bits),
          width * stages(decoder.buffer_bits) + dealt * stages(codeword),  // shifters of the window
          ring_bits(decoder),
          turning_multiplexers(block, 1),
          dealing_multiplexers(block, dealt) * (deals_twice ? 2 : 1),
          entries * (2.0 * block + codeword + 1),    // the table's bits
          std::sqrt(entries) * (codeword + 1),       // comparators of codewords
          static_cast<double>(std::min(block, 8U)),  // reading a group of an image
          static_cast<double>(block),                // what each position needs
          std::popcount(decoder.chains) - 1.0,       // adders that multiply by the chains
          batch_bits * batch_bits};                  // the framer's multiplier
}

// What a wired table holds, as far as its area depends on it.
struct table_content {
  double ones_information = 0;  // bits, like the next
  double open_information = 0;
  double open_positions = 0;  // that are U in some entry
  unsigned grain = 1;
  bool has_padding = false;
};

// A column has a bit for each entry. Equal columns share their gates, so they count once.
double information_in(const std::set<std::vector<bool>>& columns) {
  double bits = 0;
  for (const std::vector<bool>& column : columns) {
    const auto all = static_cast<double>(column.size());
    const auto ones = static_cast<double>(std::ranges::count(column, true));
    for (const double count : {ones, all - ones}) {
      if (count > 0) bits -= count * std::log2(count / all);
    }
  }
  return bits;
}

table_content content_of(const code_table& table, const chip_config& decoder) {
  std::set<std::vector<bool>> open_columns;
  std::set<std::vector<bool>> ones_columns;
  double open_positions = 0;
  for (unsigned position = 0; position < table.block_bits(); ++position) {
    std::vector<bool> is_open;
    std::vector<bool> is_one;
    for (const table_entry& entry : table.entries()) {
      is_open.push_back(entry.vector.at(position) == symbol::unspecified);
      is_one.push_back(entry.vector.at(position) == symbol::one);
    }
    if (std::ranges::count(is_open, true) > 0) ++open_positions;
    open_columns.insert(is_open);
    ones_columns.insert(is_one);
  }
  return {information_in(ones_columns), information_in(open_columns), open_positions,
          1U << std::countr_zero(table.block_bits() | decoder.chains),
          std::uint64_t{decoder.slices} * decoder.chains % table.block_bits() != 0};
}

area_terms wired_terms(const chip_config& decoder, const table_content& content) {
  const auto [block, entries, codeword] = decoder.capacity;
  const unsigned width = width_of(decoder, block + codeword);
  // A whole block's fill bits are wired entry by entry. Pieces need its Us looked up and counted.
  const bool in_pieces = width < block + codeword;
  const double looked_up = content.ones_information + (in_pieces ? content.open_information : 0);
  return {1,
          static_cast<double>(decoder.buffer_bits),
          stages(decoder.buffer_bits),          // its counters
          width * stages(decoder.buffer_bits),  // its shifter
          ring_bits(decoder),
          ring_bits(decoder) / content.grain,  // places at which the ring is written
          turning_multiplexers(block, content.grain),
          content.has_padding ? 1.0 : 0,  // the counter of blocks
          static_cast<double>(entries),
          looked_up / std::log2(entries + 1),  // a large table shares more gates
          in_pieces ? 0 : content.open_information,
          in_pieces ? content.open_positions * stages(std::min(width, block)) : 0,
          width < codeword ? codeword : 0.0};  // a codeword that arrives in pieces
}

template <class Terms>
area_terms summed_over_decoders(const chip_config& config, Terms terms_of) {
  area_terms sum{};
  for (unsigned index = 0; index < config.decoders; ++index) {
    std::ranges::transform(sum, terms_of(decoder_of(config, index)), sum.begin(), std::plus());
  }
  return sum;
}

double weighted(const area_terms& terms, const area_terms& gates_each) {
  return std::inner_product(terms.begin(), terms.end(), gates_each.begin(), 0.0);
}

}  // namespace

area_terms area_terms_of(const chip_config& config) {
  return summed_over_decoders(config, loadable_terms);
}

area_terms wired_area_terms_of(const chip_config& config, std::span<const code_table> tables) {
  return summed_over_decoders(config, [&](decoder_config decoder) {
    const code_table& table = tables[decoder.index % tables.size()];
    decoder.capacity = {table.block_bits(), table.size(), table.longest_codeword()};
    return wired_terms(decoder, content_of(table, decoder));
  });
}

double decoder_area(const chip_config& config) {
  return weighted(area_terms_of(config), loadable_gates_each);
}

double wired_area(const chip_config& config, std::span<const code_table> tables) {
  return weighted(wired_area_terms_of(config, tables), wired_gates_each);
}

double typical_wired_area(const chip_config& config) {
  const auto typical_terms = [](const chip_config& decoder) {
    const auto [block, entries, codeword] = decoder.capacity;
    const double information = typical_information * block * (entries - 1);
    return wired_terms(decoder, {information, information, 1.0 * block, std::bit_ceil(block)});
  };
  return weighted(summed_over_decoders(config, typical_terms), wired_gates_each);
}

}  // namespace scanfeed
