#include "scenarios/studies/compare/paper_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "compressor/base/parallel_for.hpp"
#include "compressor/table/search/find_code.hpp"
#include "scenarios/flow/input/test_input.hpp"

namespace scanfeed {
namespace {

constexpr unsigned ea_runs = 5;

enum class trial_terms : std::uint8_t {
  fixed,    ///< the paper's: this K and L, stream framing, and the table is free
  bounded,  ///< the same, but K and L may be smaller
  total,    ///< any K, L and framing, and the table counts
};

/// One search, whose seed is the user's plus `run`.
struct trial {
  search_method method = search_method::ea;
  unsigned block_bits = 0;
  unsigned entries = 0;
  unsigned run = 0;
  trial_terms terms = trial_terms::fixed;

  auto key() const { return std::tie(method, block_bits, entries, run, terms); }
  bool operator<(const trial& other) const { return key() < other.key(); }
};

struct column_recipe {
  paper_column column;
  std::vector<trial> trials;
  bool takes_best = false;  ///< of its trials' rates, and not their mean
};

std::vector<trial> five_runs(unsigned block_bits, unsigned entries) {
  std::vector<trial> trials;
  for (unsigned run = 0; run < ea_runs; ++run) {
    trials.push_back({search_method::ea, block_bits, entries, run});
  }
  return trials;
}

// The paper's columns with its averages, then `best` with the freedom of the last of them.
std::vector<column_recipe> recipes(double nine_c_mean, double huffman_mean, column_recipe third,
                                   column_recipe fourth, const trial& best) {
  return {{{"9c", "9C", 0, nine_c_mean}, {{search_method::nine_c, 8, 9}}},
          {{"9c_huffman", "9C+HC", 0, huffman_mean}, {{search_method::nine_c_huffman, 8, 9}}},
          std::move(third),
          std::move(fourth),
          {{"best", "best"}, {best}},
          {{"best_total", "best, total"},
           {{.method = search_method::best, .terms = trial_terms::total}}}};
}

std::vector<column_recipe> stuck_at_recipes(const ea_grid& grid) {
  std::vector<trial> everywhere = five_runs(12, 64);
  trial best{search_method::best, 12, 64, 0, trial_terms::bounded};
  for (const unsigned block_bits : grid.block_bits) {
    for (const unsigned entries : grid.entries) {
      everywhere.push_back({search_method::ea, block_bits, entries});
      best.block_bits = std::max(best.block_bits, block_bits);
      best.entries = std::max(best.entries, entries);
    }
  }
  return recipes(42.6, 46.8, {{"ea", "EA", 0, 54.2}, five_runs(12, 64)},
                 {{"ea_best", "EA-Best", 0, 55.9}, everywhere, true}, best);
}

std::vector<column_recipe> delay_recipes() {
  return recipes(48.7, 52.1, {{"ea1", "EA1", 0, 55.6}, five_runs(8, 9)},
                 {{"ea2", "EA2", 0, 58.6}, five_runs(12, 64)}, {search_method::best, 12, 64});
}

double rate_of(const trial& tried, const sliced_set& set, search_options options) {
  const bool counts_table = tried.terms == trial_terms::total;
  options.method = tried.method;
  options.seed += tried.run;
  options.threads = 1;  // the trials share the cores
  options.objective = counts_table ? search_objective::total : search_objective::stream;
  if (!counts_table) {
    options.entries = tried.entries;
    options.frame = framing::stream;
    options.bounds.block_bits = tried.block_bits;
  }
  if (tried.terms == trial_terms::fixed) options.block_bits = tried.block_bits;
  const code_size size = size_under(find_code(set, options), set).value();
  return compression_rate(set.original_bits(), counts_table ? size.total_bits() : size.stream_bits);
}

/// Fills tables. A trial that two columns or both tables need is run once.
class table_builder {
 public:
  explicit table_builder(const paper_request& request) : request_(request) {}

  paper_table build(unsigned number, std::string title, const std::vector<column_recipe>& columns,
                    const std::vector<std::string>& files, const settings& chosen) {
    paper_table table{number, std::move(title)};
    for (const std::string& file : files) table.rows.push_back(row(file, columns, chosen));
    std::stable_sort(
        table.rows.begin(), table.rows.end(),
        [](const paper_row& a, const paper_row& b) { return a.original_bits < b.original_bits; });
    for (std::size_t i = 0; i < columns.size(); ++i) {
      paper_column& column = table.columns.emplace_back(columns[i].column);
      for (const paper_row& each : table.rows) column.mean += each.rates[i];
      column.mean /= static_cast<double>(table.rows.size());
    }
    return table;
  }

  std::vector<std::string> warnings;

 private:
  paper_row row(const std::string& name, const std::vector<column_recipe>& columns,
                const settings& chosen) {
    const test_input input = read_input({name}, chosen);
    const std::pair key(name, chosen.reading.two_pattern);
    if (!rates_.contains(key))
      warnings.insert(warnings.end(), input.warnings.begin(), input.warnings.end());
    const test_set& cubes = input.need_patterns().cubes;
    std::map<trial, double>& rates = rates_[key];
    run_missing(columns, {cubes, scan_layout::contiguous(cubes.cells(), 1)}, rates);

    paper_row made{name, cubes.original_bits()};
    for (const column_recipe& recipe : columns) {
      std::vector<double> found;
      found.reserve(recipe.trials.size());
      for (const trial& each : recipe.trials) found.push_back(rates.at(each));
      made.rates.push_back(recipe.takes_best ? *std::max_element(found.begin(), found.end())
                                             : std::accumulate(found.begin(), found.end(), 0.0) /
                                                   static_cast<double>(found.size()));
    }
    if (request_.progress) {
      const std::size_t rows = request_.stuck_at_files.size() + request_.delay_files.size();
      request_.progress(static_cast<double>(++rows_done_) / static_cast<double>(rows));
    }
    return made;
  }

  void run_missing(const std::vector<column_recipe>& columns, const sliced_set& set,
                   std::map<trial, double>& rates) const {
    std::vector<std::pair<const trial, double>*> missing;
    // From the right, where the longest searches are.
    for (auto recipe = columns.rbegin(); recipe != columns.rend(); ++recipe) {
      for (const trial& each : recipe->trials) {
        if (const auto [place, is_new] = rates.emplace(each, 0); is_new) missing.push_back(&*place);
      }
    }
    parallel_for(missing.size(), request_.chosen.encoder.search.threads, [&](std::size_t index) {
      missing[index]->second = rate_of(missing[index]->first, set, request_.chosen.encoder.search);
    });
  }

  const paper_request& request_;
  // By file, and by whether its rows were halved.
  std::map<std::pair<std::string, bool>, std::map<trial, double>> rates_;
  std::size_t rows_done_ = 0;
};

std::vector<std::string> notes_on(const paper_request& request) {
  return {
      "Rates are in percent, on one chain.",
      "As in the paper they leave out the table, except in the last column.",
      "9C and 9C+HC have K 8.",
      "EA and EA2 are the mean of five runs at K 12, L 64, and EA1 at K 8, L 9.",
      fmt::format("EA-Best is the best of EA's runs and one at each K of {} with each L of {}.",
                  fmt::join(request.grid.block_bits, ", "), fmt::join(request.grid.entries, ", ")),
      "The column best has stream framing, and K and L up to the largest of EA-Best or as in EA2.",
      fmt::format("The last column chooses all three and pays for its table. Both have effort {}.",
                  request.chosen.encoder.search.effort),
      "The paper's averages are for its own test sets, which are not public.",
      "Compare the order and the margins, not the figures."};
}

}  // namespace

paper_tables rebuild_paper_tables(const paper_request& request) {
  table_builder builder(request);
  paper_tables done;
  if (!request.stuck_at_files.empty()) {
    settings for_stuck_at = request.chosen;
    if (request.stuck_at_files != request.delay_files) for_stuck_at.reading.two_pattern = false;
    done.tables.push_back(builder.build(1, "Table 1, which the paper has for stuck-at sets",
                                        stuck_at_recipes(request.grid), request.stuck_at_files,
                                        for_stuck_at));
  }
  done.tables.push_back(builder.build(2, "Table 2, which the paper has for path delay sets",
                                      delay_recipes(), request.delay_files, request.chosen));
  done.warnings = std::move(builder.warnings);
  done.notes = notes_on(request);
  return done;
}

}  // namespace scanfeed
