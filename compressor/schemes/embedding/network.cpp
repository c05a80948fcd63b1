#include "compressor/schemes/embedding/network.hpp"

#include <deque>
#include <map>
#include <utility>

#include "compressor/base/errors.hpp"
#include "compressor/schemes/embedding/seed_cover.hpp"
#include "compressor/schemes/parts/cube_bits.hpp"
#include "compressor/schemes/parts/number_codes.hpp"
#include "compressor/schemes/parts/prbs.hpp"

namespace scanfeed {
namespace {

constexpr unsigned usual_patience = 1024;
constexpr std::size_t cubes_watched = 128;  // at a time
constexpr unsigned duration_order = 8;

scheme_cost network_cost(const sliced_set& set, std::uint64_t stages, std::uint64_t longest) {
  return parts::control_with_bypass(set) + prbs(static_cast<unsigned>(stages)).cost() +
         parts::register_of(set.chains() * std::bit_width(stages)) +
         parts::multiplexers(set.chains() * (stages - 1)) + exp_golomb_decoder(longest);
}

// Steps once a slice. Stage i holds bit t + i of the result during slice t.
bit_string run_for_a_pattern(prbs& source, std::uint64_t slices) {
  bit_string bits;
  for (std::uint64_t done = 0; done < slices; done += 64) {
    const unsigned count = next_word_bits(slices - done);
    bits.append(source.take(count), count);
  }
  bits.append(source.state(), 64);
  return bits;
}

/// A cube's care bits chain by chain, first the chains with most, which fail soonest.
struct watched_cube {
  struct care_bit {
    std::uint32_t chain;
    std::uint32_t slice;
    bool value;
  };

  std::uint64_t index = 0;
  std::vector<care_bit> bits;
  unsigned surprise = 0;  ///< about -log2 of the chance that a pattern can meet it
};

watched_cube watch(const sliced_set& set, std::uint64_t index, unsigned stages) {
  trit_string cube;
  set.read(index, cube);
  watched_cube watched{index};
  std::vector<unsigned> counts(set.chains());
  for_each_one(cube.care, [&](std::uint64_t at) {
    const auto chain = static_cast<std::uint32_t>(at % set.chains());
    watched.bits.push_back({chain, static_cast<std::uint32_t>(at / set.chains()), cube.value[at]});
    if (++counts[chain] > static_cast<unsigned>(std::bit_width(stages))) ++watched.surprise;
  });
  std::stable_sort(watched.bits.begin(), watched.bits.end(), [&](const auto& a, const auto& b) {
    return std::pair(counts[a.chain], a.chain) > std::pair(counts[b.chain], b.chain);
  });
  return watched;
}

class network_encoder {
 public:
  network_encoder(const sliced_set& set, unsigned stages, unsigned patience)
      : set_(set), stages_(stages), patience_(patience), source_(stages) {
    found_.places.resize(set.patterns());
    const std::vector<std::uint64_t> order = densest_first(set);
    waiting_.assign(order.begin(), order.end());
  }

  encoded_set encode() {
    while (watch_more()) configure();
    return {.parameters = {{"stages", stages_}, {"configurations", configurations_}},
            .stream = std::move(stream_),
            .cost = network_cost(set_, stages_, longest_),
            .embedded = std::move(found_)};
  }

 private:
  void send_raw(std::uint64_t index) {
    trit_string cube;
    set_.read(index, cube);
    raw_.push_back(true);
    raw_.append(cube.value);
    raw_cubes_.push_back(index);
  }

  // False when all cubes are done, and the raw ones have followed the last configuration.
  bool watch_more() {
    for (; watched_.size() < cubes_watched && !waiting_.empty(); waiting_.pop_front()) {
      watched_cube next = watch(set_, waiting_.front(), stages_);
      if (next.surprise > std::bit_width(patience_) + 4U) {
        send_raw(next.index);
      } else {
        watched_.push_back(std::move(next));
      }
    }
    if (!watched_.empty()) return true;
    stream_.append(raw_);
    for (const std::uint64_t index : raw_cubes_) found_.places[index] = found_.patterns_applied++;
    return false;
  }

  // Narrows each chain's allowed stages to those that give the cube, unless a chain has none.
  bool meets(const watched_cube& cube, const bit_string& sequence) {
    const auto giving = [&](const watched_cube::care_bit& bit) {
      return sequence.read(bit.slice, 64) ^ (bit.value ? 0 : low_bits(64));
    };
    std::uint64_t left = 0;
    for (std::size_t i = 0; i < cube.bits.size(); ++i) {
      const std::uint32_t chain = cube.bits[i].chain;
      if (i == 0 || chain != cube.bits[i - 1].chain) left = allowed_[chain];
      left &= giving(cube.bits[i]);
      if (left == 0) return false;
    }
    for (const auto& bit : cube.bits) allowed_[bit.chain] &= giving(bit);
    return true;
  }

  // One configuration. If it saves nothing, the cubes that it met go raw; if it meets none, all
  // that are watched.
  void configure() {
    allowed_.assign(set_.chains(), low_bits(stages_));
    std::vector<std::uint64_t> met;
    prbs ahead = source_;
    prbs after_last = source_;
    std::uint64_t duration = 0;
    for (std::uint64_t tried = 0; tried < duration + patience_ && !watched_.empty(); ++tried) {
      const bit_string sequence = run_for_a_pattern(ahead, set_.slices());
      for (auto cube = watched_.begin(); cube != watched_.end();) {
        if (!meets(*cube, sequence)) {
          ++cube;
          continue;
        }
        found_.places[met.emplace_back(cube->index)] = found_.patterns_applied + tried;
        cube = watched_.erase(cube);
        duration = tried + 1;
        after_last = ahead;
      }
    }
    bit_string token(1);
    for (const std::uint64_t stages : allowed_) {
      token.append_number(std::countr_zero(stages), std::bit_width(stages_));
    }
    if (met.empty()) {
      for (const watched_cube& cube : std::exchange(watched_, {})) send_raw(cube.index);
      return;
    }
    append_exp_golomb(token, duration - 1, duration_order);
    if (token.size() >= met.size() * (1 + set_.pattern_bits())) {
      for (const std::uint64_t index : met) send_raw(index);
      return;
    }
    stream_.append(token);
    source_ = after_last;
    found_.patterns_applied += duration;
    longest_ = std::max(longest_, duration);
    ++configurations_;
  }

  sliced_set set_;
  unsigned stages_;
  unsigned patience_;
  prbs source_;
  std::deque<std::uint64_t> waiting_;
  std::vector<watched_cube> watched_;
  std::vector<std::uint64_t> allowed_;  // for each chain, a bit for each stage
  bit_string stream_;
  bit_string raw_;
  std::vector<std::uint64_t> raw_cubes_;
  embedding found_;
  std::uint64_t configurations_ = 0;
  std::uint64_t longest_ = 0;
};

}  // namespace

encoded_set encode_network(const sliced_set& set, unsigned stages, unsigned patience) {
  return network_encoder(set, stages, patience).encode();
}

encoded_set encode_network(const sliced_set& set, const scheme_terms& terms) {
  const auto lengths = affordable<unsigned>(
      {31, 63}, terms, [&](unsigned stages) { return network_cost(set, stages, 0); });
  return smallest_encoding(set, lengths, terms, [](const sliced_set& part, unsigned stages) {
    return encode_network(part, stages, usual_patience);
  });
}

void decode_network(const encoded_set& encoded, pattern_sink& patterns) {
  const set_shape& shape = patterns.shape();
  const embedding& claimed = encoded.embedded.value();
  const auto stages = static_cast<unsigned>(encoded.parameter("stages"));
  std::map<std::uint64_t, bit_string> wanted;
  for (const std::uint64_t place : claimed.places) wanted[place] = {};

  prbs source(stages);
  std::vector<unsigned> taps(shape.chains);
  std::uint64_t applied = 0;
  bit_cursor stream(encoded.stream);
  while (stream.left() > 0) {
    if (stream.take_bit()) {
      wanted[applied++] = take_bits(stream, shape.pattern_bits);
      continue;
    }
    for (unsigned& tap : taps) tap = stream.take_number(std::bit_width(stages));
    const std::uint64_t end = applied + take_exp_golomb(stream, duration_order) + 1;
    for (; applied < end && applied <= claimed.patterns_applied; ++applied) {
      const bit_string sequence = run_for_a_pattern(source, shape.pattern_bits / shape.chains);
      const auto kept = wanted.find(applied);
      if (kept == wanted.end()) continue;
      for (std::uint64_t slice = 0; kept->second.size() < shape.pattern_bits; ++slice) {
        for (const unsigned tap : taps) kept->second.push_back(sequence[slice + tap]);
      }
    }
  }
  if (stream.overrun() || applied != claimed.patterns_applied) {
    throw check_failure("the stream does not give as many patterns as are to be applied");
  }
  for (const std::uint64_t place : claimed.places) patterns.put(wanted[place]);
}

}  // namespace scanfeed
