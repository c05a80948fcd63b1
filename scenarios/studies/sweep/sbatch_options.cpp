#include "scenarios/studies/sweep/sbatch_options.hpp"

#include <cstdlib>
#include <optional>
#include <sstream>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

std::string environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// The value of an option in any of its spellings: -xV, -x V, --name=V or --name V.
std::optional<std::string> value_of_option(const std::string& word, std::istream& following,
                                           const std::string& letter,
                                           std::initializer_list<std::string_view> names) {
  std::optional<std::string> value;
  if (word.starts_with(letter)) value = word.substr(letter.size());
  for (const std::string_view name : names) {
    if (word.substr(0, word.find('=')) == name)
      value = word.substr(std::min(word.size(), name.size() + 1));
  }
  if (value && value->empty()) following >> *value;
  return value;
}

}  // namespace

sbatch_options sbatch_options::parse(const std::string& text) {
  sbatch_options options{.clusters = environment_value("SBATCH_CLUSTERS")};
  if (options.clusters.empty()) options.clusters = environment_value("SLURM_CLUSTERS");
  std::string array = environment_value("SBATCH_ARRAY_INX");
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (const auto tasks = value_of_option(word, words, "-a", {"--array"})) {
      array = *tasks;
    } else if (const auto names = value_of_option(word, words, "-M", {"--clusters", "--cluster"})) {
      options.clusters = *names;
      options.words.push_back("--clusters=" + *names);
    } else {
      options.words.push_back(word);
    }
  }
  options.throttle = array.substr(std::min(array.size(), array.find('%')));
  if (options.throttle == "%" ||
      options.throttle.find_first_not_of("0123456789", 1) != std::string::npos) {
    throw input_error("--array takes a number after its %, as in --array=%4, not '" + array + "'");
  }
  return options;
}

}  // namespace scanfeed
