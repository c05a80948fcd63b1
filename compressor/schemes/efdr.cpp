#include "compressor/schemes/efdr.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "compressor/schemes/parts/care_cursor.hpp"
#include "compressor/schemes/parts/number_codes.hpp"

namespace scanfeed {
namespace {

constexpr std::uint8_t dont_care = 2;

/// A run that began in an earlier window, or none if its length is zero.
struct open_run {
  bool bit = false;
  std::uint64_t length = 0;
};

/// A place where a run may be closed, and the fewest bits for what follows.
struct run_end {
  std::uint32_t closer = 0;
  std::uint32_t bits = std::numeric_limits<std::uint32_t>::max();
};

/// The ends that are worth trying for a run of one value. A longer run never has a shorter
/// codeword, so a far end counts only if it is cheaper than all nearer ones. That leaves a handful.
class run_ends {
 public:
  /// Goes one cell to the left. `rest` is the fewest bits for what follows that cell.
  void pass(std::uint32_t place, bool must_close, std::uint32_t rest) {
    if (must_close) ends_.clear();
    while (!ends_.empty() && ends_.back().bits >= rest) ends_.pop_back();
    ends_.push_back({place, rest});
  }

  /// The best end, its own token included, for a run that has `length` bits before `place`.
  run_end cheapest(std::uint32_t place, std::uint64_t length) const {
    run_end best;
    for (const run_end& end : ends_) {
      const std::uint32_t bits =
          1 + exp_golomb_bits(length + (end.closer - place) - 1, fdr_order) + end.bits;
      if (bits < best.bits) best = {end.closer, bits};
    }
    return best;
  }

 private:
  std::vector<run_end> ends_;  // the nearest last
};

void append_token(bit_string& stream, const open_run& run) {
  stream.push_back(run.bit);
  append_exp_golomb(stream, run.length - 1, fdr_order);
}

// A shortest path, found from right to left and then written from left to right.
open_run encode_window(const std::vector<std::uint8_t>& cells, open_run run, bit_string& stream) {
  struct token {
    std::uint32_t closer;
    bool bit;
  };
  const auto size = static_cast<std::uint32_t>(cells.size());
  std::vector<token> first_tokens(size);
  std::array<run_ends, 2> ends;
  for (run_ends& of_value : ends) of_value.pass(size, true, 0);
  std::uint32_t rest = 0;
  for (std::uint32_t place = size; place-- > 0;) {
    run_end best;
    for (const std::uint8_t bit : {0, 1}) {
      const bool clashes = cells[place] == (bit ^ 1);
      const run_end end = clashes ? run_end{} : ends[bit].cheapest(place + 1, 1);
      if (end.bits < best.bits) {
        best = end;
        first_tokens[place] = {end.closer, bit != 0};
      }
      if (cells[place] != bit) ends[bit].pass(place, clashes, rest);
    }
    rest = best.bits;
  }

  for (std::uint32_t place = 0; place < size;) {
    const token next = run.length == 0
                           ? first_tokens[place]
                           : token{ends[run.bit ? 1 : 0].cheapest(0, run.length).closer, run.bit};
    run = {next.bit, run.length + (next.closer - place)};
    if (next.closer == size) break;
    append_token(stream, run);
    run = {};
    place = next.closer + 1;
  }
  return run;
}

std::uint64_t longest_efdr_run(const bit_string& stream) {
  std::uint64_t longest = 0;
  for (bit_cursor token(stream); token.left() > 0;) {
    token.skip(1);
    longest = std::max(longest, take_exp_golomb(token, fdr_order));
  }
  return longest;
}

}  // namespace

encoded_set encode_efdr(const sliced_set& set, std::uint32_t window_bits) {
  encoded_set encoded;
  open_run run;
  std::vector<std::uint8_t> cells;
  care_cursor care(set);
  for (std::uint64_t start = 0; start < care.size(); start += window_bits) {
    cells.assign(std::min<std::uint64_t>(window_bits, care.size() - start), dont_care);
    for (; care.position() < start + cells.size(); care.advance()) {
      cells[care.position() - start] = care.value() ? 1 : 0;
    }
    run = encode_window(cells, run, encoded.stream);
  }
  if (run.length != 0) append_token(encoded.stream, run);
  encoded.cost = parts::serial_control(set) + parts::register_of(1) +
                 exp_golomb_decoder(longest_efdr_run(encoded.stream));
  return encoded;
}

encoded_set encode_efdr(const sliced_set& set, const scheme_terms& /*terms*/) {
  return encode_efdr(set, 1 << 20);
}

void decode_efdr(const encoded_set& encoded, pattern_sink& patterns) {
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    const bool bit = stream.take_bit();
    patterns.put_run(bit, take_exp_golomb(stream, fdr_order) + 1);
    patterns.put_run(!bit, 1);
  });
}

}  // namespace scanfeed
