#include "compressor/schemes/slices/mutation.hpp"

#include <array>
#include <limits>
#include <utility>

#include "compressor/base/errors.hpp"
#include "compressor/schemes/parts/cube_bits.hpp"
#include "compressor/schemes/parts/number_codes.hpp"

namespace scanfeed {
namespace {

// In the order of the table. The lowest bit of the first four goes into the address.
enum mutation_command : std::uint8_t {
  shift_0,
  shift_1,
  shift_0_and_flip,
  shift_1_and_flip,
  flip_only,
  give_slice
};
constexpr std::size_t mutation_commands = 6;
constexpr std::size_t most_flips_ordered_exactly = 5;

/// Orders the flips of each slice as a short path through the de Bruijn graph of the addresses.
class flip_planner {
 public:
  explicit flip_planner(unsigned chains)
      : address_bits_(std::bit_width(chains - 1)), held_(chains) {}

  template <class Sender>
  void send_slice(const trit_string& slice, Sender&& send) {
    flips_.clear();
    for_each_one(slice.care, [&](std::uint64_t chain) {
      if (slice.value[chain] != held_[chain]) flips_.push_back(static_cast<unsigned>(chain));
    });
    if (flips_.size() <= most_flips_ordered_exactly) {
      order_exactly();
    } else {
      order_by_nearest();
    }
    for (const unsigned chain : flips_) {
      const unsigned shifts = shifts_between(address_, chain);
      if (shifts == 0) send(flip_only);
      for (unsigned left = shifts; left-- > 0;) {
        send((left == 0 ? shift_0_and_flip : shift_0) + (chain >> left & 1));
      }
      held_.set(chain, !held_[chain]);
      address_ = chain;
    }
    send(give_slice);
  }

 private:
  // The addresses that so many shifts can reach are a range, which starts here.
  unsigned shifted(unsigned address, unsigned shifts) const {
    return address << shifts & low_bits(address_bits_);
  }

  unsigned shifts_between(unsigned from, unsigned to) const {
    unsigned shifts = 0;
    while (shifted(from, shifts) >> shifts != to >> shifts) ++shifts;
    return shifts;
  }

  void order_exactly() {
    if (flips_.size() < 2) return;
    std::vector<unsigned> tried = flips_;
    unsigned fewest = std::numeric_limits<unsigned>::max();
    do {
      unsigned shifts = 0;
      unsigned at = address_;
      for (const unsigned chain : tried) shifts += shifts_between(std::exchange(at, chain), chain);
      if (shifts < fewest) {
        fewest = shifts;
        flips_ = tried;
      }
    } while (std::next_permutation(tried.begin(), tried.end()));
  }

  void order_by_nearest() {
    std::vector<unsigned> left = std::exchange(flips_, {});
    for (unsigned at = address_, shifts = 0; !left.empty(); ++shifts) {
      const auto found = std::lower_bound(left.begin(), left.end(), shifted(at, shifts));
      if (found == left.end() || *found >> shifts != shifted(at, shifts) >> shifts) continue;
      at = flips_.emplace_back(*found);
      left.erase(found);
      shifts = 0;
    }
  }

  unsigned address_bits_;
  unsigned address_ = 0;
  bit_string held_;
  std::vector<unsigned> flips_;
};

template <class Sender>
void send_mutations(const sliced_set& set, Sender&& send) {
  flip_planner planner(set.chains());
  for_each_slice(set, [&](const trit_string& slice) { planner.send_slice(slice, send); });
}

}  // namespace

encoded_set encode_mutation(const sliced_set& set, const scheme_terms& /*terms*/) {
  std::array<std::uint64_t, mutation_commands> counts{};
  send_mutations(set, [&](std::size_t command) { ++counts[command]; });
  const auto code = prefix_code::fitted(counts);
  // Each bit of the slice has a toggle flip-flop and a gate that decodes its address.
  encoded_set encoded{.cost = parts::control(set) + parts::prefix_decoder(mutation_commands) +
                              parts::register_of(std::bit_width(set.chains() - 1)) +
                              parts::register_of(set.chains()) + parts::logic(2.0 * set.chains())};
  code.write(encoded.table);
  send_mutations(set, [&](std::size_t command) { code.append(encoded.stream, command); });
  return encoded;
}

void decode_mutation(const encoded_set& encoded, pattern_sink& patterns) {
  const unsigned chains = patterns.shape().chains;
  bit_cursor table(encoded.table);
  const auto code = prefix_code::read(table, mutation_commands);
  bit_string held(chains);
  std::uint64_t address = 0;
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    const std::size_t command = code.take(stream);
    if (command == give_slice) return patterns.put(held);
    if (command != flip_only) address = (2 * address + command % 2) % std::bit_ceil(chains);
    if (command < shift_0_and_flip) return;
    if (address >= chains) throw check_failure("the stream flips a bit that no chain has");
    held.set(address, !held[address]);
  });
}

}  // namespace scanfeed
