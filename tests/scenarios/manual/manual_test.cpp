#include <gmock/gmock.h>

#include <filesystem>

#include "scenarios/cli/command.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using ::testing::HasSubstr;

struct shown_command {
  std::string line;
  std::vector<std::string> output;
};

// From the page's `console` blocks, in which "$ " starts a command and "..." stands for omitted
// lines.
std::vector<shown_command> commands_shown_in(const std::string& page) {
  std::vector<shown_command> shown;
  bool inside = false;
  for (const std::string& line : lines_of(file_bytes(source_folder() / page))) {
    if (line.starts_with("```")) {
      inside = line == "```console";
    } else if (inside && line.starts_with("$ ")) {
      shown.push_back({line.substr(2)});
    } else if (inside && line != "...") {
      shown.back().output.push_back(line);
    }
  }
  return shown;
}

class manual : public program_fixture {
 protected:
  void SetUp() override {
    fs::create_directory_symlink(source_folder() / "scenarios", folder / "scenarios");
  }

  void expect_what_is_shown(const std::string& page) const {
    const std::vector<shown_command> shown = commands_shown_in(page);
    EXPECT_FALSE(shown.empty());
    for (const auto& [line, output] : shown) {
      const outcome ended = shell("exec 2>&1; " + line);
      ASSERT_EQ(ended.status, 0) << line << '\n' << ended.out;
      EXPECT_THAT(lines_of(ended.out), ::testing::IsSupersetOf(output)) << line << '\n'
                                                                        << ended.out;
    }
  }

  /// The results of the commands in an example's opening comment.
  std::vector<json> follow(const std::string& example) const {
    const std::string start = "#   scanfeed ";
    std::vector<json> results;
    for (const std::string& line :
         lines_of(file_bytes(folder / ("scenarios/examples/" + example)))) {
      if (line.starts_with(start)) results.push_back(figures(line.substr(start.size())));
    }
    return results;
  }
};

TEST_F(manual, the_readme_shows_what_its_commands_print) { expect_what_is_shown("README.md"); }

TEST_F(manual, the_tutorial_shows_what_its_commands_print) {
  expect_what_is_shown("docs/tutorial.md");
}

TEST_F(manual, the_pages_on_the_circuit_show_what_their_commands_print) {
  expect_what_is_shown("docs/circuit.md");
  expect_what_is_shown("docs/coverage.md");
  expect_what_is_shown("docs/generation.md");
}

TEST_F(manual, lists_every_command_with_its_options) {
  const std::string page = file_bytes(source_folder() / "docs/commands.md");
  for (const command& each : commands()) {
    EXPECT_THAT(page, HasSubstr("scanfeed " + std::string(each.name) + " "));
    for (const own_option& option : each.options) {
      EXPECT_THAT(page,
                  HasSubstr(option.name == "output" ? "-o " : "--" + std::string(option.name)));
    }
  }
}

TEST_F(manual, lists_every_scenario_key_under_its_section) {
  const std::string page = file_bytes(source_folder() / "docs/scenarios.md");
  for (const setting& each : setting_table()) {
    const std::size_t start = page.find("## [" + std::string(each.section) + "]");
    EXPECT_THAT(page.substr(start, page.find("\n## ", start) - start),
                HasSubstr("`" + each.key() + "`"));
  }
}

TEST_F(manual, lists_every_json_key_of_the_main_commands) {
  const std::string page = file_bytes(source_folder() / "docs/commands.md") +
                           file_bytes(source_folder() / "docs/stitching.md");
  const std::string stil = " scenarios/examples/synthetic.stil";
  for (const std::string& line :
       {"inspect --bits" + stil, "compress --method 9c -o a.sfc" + stil,
        std::string("inspect --bits a.sfc"), std::string("run a.sfc"),
        std::string("decompress a.sfc -o a"), "stitch --effort 1 -o a.map" + stil}) {
    const json result = figures(line);
    for (const auto& item : result.items()) {
      EXPECT_NE(page.find("`" + item.key() + "`"), std::string::npos) << line << ": " << item.key();
    }
  }
}

TEST_F(manual, the_stitching_example_runs_on_its_map) {
  EXPECT_EQ(follow("stitch.toml").at(1)["stitching"], "map");
}

TEST_F(manual, the_example_of_several_sets_weighs_three_choices) {
  const json choices = follow("several-sets.toml").at(2)["table_choices"];
  ASSERT_EQ(choices.size(), 3U);
  EXPECT_LT(choices[0]["tester_cycles"], choices[2]["tester_cycles"]);
}

TEST_F(manual, the_reload_example_is_faster_than_one_table) {
  const std::vector<json> results = follow("reload.toml");
  EXPECT_GT(results.at(1)["tables"], 1);
  EXPECT_LT(results.at(1)["tester_cycles"], results.at(2)["tester_cycles"]);
}

TEST_F(manual, the_other_examples_show_what_they_say) {
  EXPECT_GE(follow("several-decoders.toml").at(0)["tables"], 4);
  EXPECT_GT(follow("open-loop.toml").at(0)["padding_vectors"], 0);
  EXPECT_EQ(follow("scan-out.toml").at(0)["bottleneck"], "scan_out");
}

}  // namespace
}  // namespace scanfeed::testing
