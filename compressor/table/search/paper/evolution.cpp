#include "compressor/table/search/paper/evolution.hpp"

#include <algorithm>
#include <numeric>

#include "compressor/base/errors.hpp"
#include "compressor/table/huffman.hpp"
#include "compressor/table/search/options/table_limits.hpp"
#include "compressor/table/search/paper/genome.hpp"
#include "compressor/table/search/pool/kernel.hpp"
#include "compressor/table/search/pool/sample.hpp"

namespace scanfeed {
namespace {

struct individual {
  genome genes;  // all vectors but the one of all U
  std::uint64_t stream_bits = 0;
};

void check(const ea_options& ea) {
  if (ea.population == 0 || ea.children == 0) {
    throw input_error("ea needs a population and a number of children of at least 1");
  }
  if (ea.crossover_percent == 0 && ea.mutation_percent == 0 && ea.inversion_percent == 0) {
    throw input_error("ea needs a crossover, mutation or inversion rate above 0");
  }
  if (ea.stall_generations == 0 && ea.max_solutions == 0) {
    throw input_error("ea would never stop; limit its generations without gain or its solutions");
  }
}

// Section 3.2: by rising number of Us. A counting sort, since every child needs one.
std::vector<matching_vector> covering_order(const std::vector<matching_vector>& genes,
                                            unsigned block_bits) {
  std::vector<unsigned> fills;
  fills.reserve(genes.size());
  std::vector<unsigned> starts(block_bits + 2);
  for (const matching_vector& vector : genes) {
    fills.push_back(vector.fill_bits(block_bits));
    ++starts[fills.back() + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<matching_vector> order(genes.size() + 1);
  for (std::size_t i = 0; i < genes.size(); ++i) order[starts[fills[i]]++] = genes[i];
  return order;
}

class evolution {
 public:
  evolution(const block_pool& pool, unsigned entries, const search_options& options)
      : pool_(pool),
        options_(options),
        block_bits_(pool.block_bits()),
        free_vectors_(entries - 1),
        random_(options.seed) {}

  std::vector<matching_vector> run() {
    if (free_vectors_ == 0) return {};
    const ea_options& ea = options_.ea;
    std::vector<individual> children;
    while (children.size() < ea.population && !spent()) {
      children.push_back(rated(genome(block_bits_, free_vectors_, random_)));
    }
    select(children);

    for (std::uint64_t stalled = 0; !ends_after(stalled);) {
      const std::uint64_t before = population_.front().stream_bits;
      while (children.size() < ea.children && !spent()) children.push_back(child());
      select(children);
      stalled = population_.front().stream_bits < before ? 0 : stalled + 1;
    }
    return population_.front().genes.vectors();
  }

 private:
  bool spent() const {
    return options_.ea.max_solutions != 0 && solutions_ >= options_.ea.max_solutions;
  }

  bool ends_after(std::uint64_t stalled) {
    const ea_options& ea = options_.ea;
    const auto share = [](std::uint64_t done, std::uint64_t limit) {
      return limit == 0 ? 0.0 : static_cast<double>(done) / static_cast<double>(limit);
    };
    const double done =
        std::max(share(stalled, ea.stall_generations), share(solutions_, ea.max_solutions));
    if (options_.control.progress && done >= reported_ + 0.01) {
      reported_ = done;
      options_.control.progress(done);
    }
    return done >= 1 || options_.control.stopped();
  }

  // Children go first, so that one as fit as its parent replaces it and the search can drift.
  void select(std::vector<individual>& children) {
    population_.insert(population_.begin(), std::make_move_iterator(children.begin()),
                       std::make_move_iterator(children.end()));
    children.clear();
    std::stable_sort(
        population_.begin(), population_.end(),
        [](const individual& a, const individual& b) { return a.stream_bits < b.stream_bits; });
    while (population_.size() > options_.ea.population) population_.pop_back();
  }

  individual rated(genome genes) {
    ++solutions_;
    const std::vector<matching_vector> order = covering_order(genes.vectors(), block_bits_);
    std::vector<std::uint64_t> counts = options_.ea.scalar_kernel
                                            ? kernel::scalar_first_match_weights(pool_, order)
                                            : kernel::first_match_weights(pool_, order);
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
      bits += counts[i] * order[i].fill_bits(block_bits_);
    }
    std::erase(counts, 0);
    const std::vector<unsigned> lengths = huffman_lengths(counts, codeword_bits_);
    for (std::size_t i = 0; i < counts.size(); ++i) bits += counts[i] * lengths[i];
    return {std::move(genes), bits};
  }

  individual child() {
    const ea_options& ea = options_.ea;
    const individual& parent = random_parent();
    genome genes = parent.genes;
    const std::uint64_t below_inversion = std::uint64_t{ea.crossover_percent} + ea.mutation_percent;
    const std::uint64_t draw = random_.below(below_inversion + ea.inversion_percent);
    if (draw < ea.crossover_percent) {
      genes.cross(random_parent().genes, random_);
    } else if (draw < below_inversion) {
      genes.mutate(random_);
    } else {
      genes.invert(random_);
    }
    if (genes != parent.genes) return rated(std::move(genes));
    ++solutions_;
    return {std::move(genes), parent.stream_bits};
  }

  const individual& random_parent() { return population_[random_.below(population_.size())]; }

  const block_pool& pool_;
  const search_options& options_;
  unsigned block_bits_;
  unsigned free_vectors_;
  unsigned codeword_bits_ = longest_codeword(options_, block_bits_);
  random_source random_;
  std::vector<individual> population_;  // the fittest first
  std::uint64_t solutions_ = 0;
  double reported_ = 0;
};

}  // namespace

block_code evolve_code(const sliced_set& set, unsigned block_bits, unsigned entries, framing frame,
                       const search_options& options) {
  check(options.ea);
  const block_pool pool = pool_of(set, block_bits, frame);
  const auto order = covering_order(evolution(pool, entries, options).run(), block_bits);
  const auto counts = pool.thinning() == 1
                          ? kernel::first_match_weights(pool, order)
                          : count_first_matches(set, block_bits, frame, order, options.threads);
  return huffman_code(block_bits, frame, order, counts, longest_codeword(options, block_bits),
                      options.reusable);
}

}  // namespace scanfeed
