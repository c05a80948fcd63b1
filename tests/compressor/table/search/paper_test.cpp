// 9C, the paper's worked example and its evolutionary algorithm.

#include <gmock/gmock.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/patterns/synthetic.hpp"
#include "compressor/readers/read_pattern_file.hpp"
#include "compressor/table/search/anneal/draft.hpp"
#include "compressor/table/search/paper/genome.hpp"
#include "compressor/table/search/pool/sample.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"
#include "tests/support/searching.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::ElementsAre;

TEST(nine_c, has_the_papers_vectors_and_codewords) {
  const test_set set = test_set::parse({"000000"});
  const code_table table = find_code(one_chain(set), held_to(search_method::nine_c, 6, 9)).table;
  std::vector<std::string> rows;
  for (unsigned i = 0; i < table.size(); ++i) {
    rows.push_back(table.entries()[i].vector.text(6) + " " + table.codeword_text(i));
  }
  EXPECT_THAT(rows,
              ElementsAre("000000 0", "111111 10", "000111 11000", "111000 11001", "111UUU 11010",
                          "UUU111 11011", "000UUU 11100", "UUU000 11101", "UUUUUU 1111"));
}

TEST(nine_c, gives_the_reference_bit_counts_on_the_compact_sets) {
  SKIP_WITHOUT_REAL_PATTERNS();
  int checked = 0;
  for (auto fact : csv_rows(real_patterns() / "facts.csv")) {
    if (!fact["file"].starts_with("compact/")) continue;
    SCOPED_TRACE(fact["file"]);
    const test_set set = read_pattern_file(real_patterns() / fact["file"]).cubes;
    EXPECT_EQ(searched_size(set, {.method = search_method::nine_c}).stream_bits,
              std::stoull(fact["nine_c_bits"]));
    EXPECT_EQ(searched_size(set, {.method = search_method::nine_c_huffman}).stream_bits,
              std::stoull(fact["nine_c_huffman_bits"]));
    ++checked;
  }
  EXPECT_GT(checked, 0);
}

TEST(papers_example, costs_20_bits_under_its_covering_and_18_without_the_subsumed_vector) {
  const test_set set = test_set::parse(
      {"1111", "1111", "1111", "1111", "1111", "1110", "1110", "1110", "0000", "0000"});
  const sliced_set slices = one_chain(set);
  const std::vector fewest_us_first{matching_vector::parse("1110"), matching_vector::parse("0000"),
                                    matching_vector::parse("111U")};
  const auto counts = first_match_counts(slices, 4, framing::stream, fewest_us_first).value();
  EXPECT_THAT(counts, ElementsAre(3, 2, 5));
  const block_code paper = huffman_code(4, framing::stream, fewest_us_first, counts, 16, false);
  EXPECT_EQ(size_under(paper, slices).value().stream_bits, 20);

  const draft table = converged(pool_of(slices, 4, framing::stream), paper.table.entries(), {});
  const block_code pruned = code_of(table, 4, framing::stream);
  EXPECT_EQ(pruned.table.size(), 2);
  EXPECT_EQ(size_under(pruned, slices).value().stream_bits, 18);
}

constexpr unsigned gene_block_bits = 70;  // more than a word

genome random_genome(random_source& random) { return {gene_block_bits, 5, random}; }

std::string genes_of(const genome& individual) {
  std::string text;
  for (const matching_vector& vector : individual.vectors()) text += vector.text(gene_block_bits);
  return text;
}

std::vector<std::size_t> differences(const std::string& a, const std::string& b) {
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] != b[i]) places.push_back(i);
  }
  return places;
}

TEST(ea, crossover_takes_each_gene_from_a_parent_and_about_half_from_each) {
  for_all(20, [](random_source& random) {
    const genome mother = random_genome(random);
    const genome father = random_genome(random);
    genome child = mother;
    child.cross(father, random);
    const std::size_t unlike = differences(genes_of(mother), genes_of(father)).size();
    const std::size_t from_father = differences(genes_of(child), genes_of(mother)).size();
    const std::size_t from_mother = differences(genes_of(child), genes_of(father)).size();
    EXPECT_EQ(from_father + from_mother, unlike);
    EXPECT_GT(std::min(from_father, from_mother), unlike / 3);
  });
}

TEST(ea, mutation_changes_at_most_one_gene_and_does_so_two_times_in_three) {
  random_source random(1);
  genome individual = random_genome(random);
  std::vector<std::size_t> changed;
  for (int turn = 0; turn < 600; ++turn) {
    const std::string before = genes_of(individual);
    individual.mutate(random);
    const auto places = differences(before, genes_of(individual));
    ASSERT_LE(places.size(), 1);
    changed.insert(changed.end(), places.begin(), places.end());
  }
  EXPECT_NEAR(changed.size(), 400, 50);
  EXPECT_LT(*std::min_element(changed.begin(), changed.end()), 10);
  EXPECT_GT(*std::max_element(changed.begin(), changed.end()), 340);
}

TEST(ea, inversion_reverses_one_stretch_of_genes_which_may_span_vectors) {
  random_source random(1);
  std::size_t longest = 0;
  for (int turn = 0; turn < 50; ++turn) {
    genome individual = random_genome(random);
    std::string expected = genes_of(individual);
    individual.invert(random);
    const auto places = differences(expected, genes_of(individual));
    if (places.empty()) continue;
    std::reverse(&expected[places.front()], &expected[places.back()] + 1);
    EXPECT_EQ(genes_of(individual), expected);
    longest = std::max(longest, places.back() - places.front());
  }
  EXPECT_GT(longest, 2 * gene_block_bits);
}

// How near the run was to its end after each generation, and then the 1 that closes every search.
std::vector<double> course_of(const test_set& set, const ea_options& ea) {
  std::vector<double> shares;
  search_options options = held_to(search_method::ea, 8, 9);
  options.ea = ea;
  options.control.progress = [&](double share) { shares.push_back(share); };
  find_code(one_chain(set), options);
  return shares;
}

TEST(ea, stops_after_so_many_generations_without_a_gain) {
  // At K 1, almost any first table sends an X in one bit, and none can do better.
  const test_set no_gain = test_set::parse({"XXXXXXXX"});
  const test_set set = synthetic_set({.patterns = 20, .cells = 64, .care_density = 0.3});
  search_options options = held_to(search_method::ea, 1, 9);
  std::vector<double> shares;
  options.ea.stall_generations = 4;
  options.control.progress = [&](double share) { shares.push_back(share); };
  find_code(one_chain(no_gain), options);
  EXPECT_THAT(shares, ElementsAre(0.25, 0.5, 0.75, 1, 1));

  // A gain starts the count anew, so a run that is cut off after as many generations ends worse.
  search_options patient = held_to(search_method::ea, 8, 9);
  patient.ea.stall_generations = 50;
  search_options cut_off = patient;
  cut_off.ea.max_solutions = 10 + 50 * 5;
  EXPECT_GT(stream_rate(set, patient), stream_rate(set, cut_off));
}

TEST(ea, stops_after_so_many_solutions) {
  const test_set set = synthetic_set({.patterns = 20, .cells = 64, .care_density = 0.3});
  // Ten in the first population and five in each generation, the last of which is cut short.
  EXPECT_THAT(course_of(set, {.stall_generations = 0, .max_solutions = 22}),
              ElementsAre(10 / 22.0, 15 / 22.0, 20 / 22.0, 1, 1));
  EXPECT_THAT(course_of(set, {.max_solutions = 3}), ElementsAre(1, 1));
}

TEST(ea, never_loses_its_fittest_and_gains_by_each_operator_alone) {
  const test_set set = synthetic_set({.patterns = 20, .cells = 64, .care_density = 0.3});
  for (unsigned used = 0; used < 3; ++used) {
    search_options options = held_to(search_method::ea, 8, 9);
    options.ea = {.crossover_percent = used == 0 ? 100U : 0U,
                  .mutation_percent = used == 1 ? 100U : 0U,
                  .inversion_percent = used == 2 ? 100U : 0U};
    std::vector<double> rates;
    for (const std::uint64_t solutions : {10, 30, 100, 300}) {
      options.ea.max_solutions = solutions;
      rates.push_back(stream_rate(set, options));
    }
    EXPECT_TRUE(std::is_sorted(rates.begin(), rates.end())) << used;
    EXPECT_GT(rates.back(), rates.front()) << used;
  }
}

TEST(ea, sends_a_block_by_the_matching_vector_with_the_fewest_us) {
  const test_set set = synthetic_set({.patterns = 20, .cells = 64, .care_density = 0.5});
  const block_code code =
      find_code(one_chain(set), {.method = search_method::ea, .ea = {.max_solutions = 100}});
  EXPECT_EQ(code.table.block_bits(), 12);
  EXPECT_EQ(code.frame, framing::stream);
  std::vector<unsigned> us;
  us.reserve(code.covering.size());
  for (const unsigned entry : code.covering) {
    us.push_back(code.table.entries()[entry].vector.fill_bits(12));
  }
  EXPECT_TRUE(std::is_sorted(us.begin(), us.end()));
  EXPECT_LT(us.front(), us.back());
}

TEST(ea, refuses_settings_with_nothing_to_do_or_no_end) {
  const test_set set = test_set::parse({"01X"});
  EXPECT_THROW(course_of(set, {.population = 0}), input_error);
  EXPECT_THROW(course_of(set, {.children = 0}), input_error);
  EXPECT_THROW(
      course_of(set, {.crossover_percent = 0, .mutation_percent = 0, .inversion_percent = 0}),
      input_error);
  EXPECT_THROW(course_of(set, {.stall_generations = 0}), input_error);
}

}  // namespace
}  // namespace scanfeed::testing
