// The man page and the completion, as the program prints them for the installation.

#include <gmock/gmock.h>

#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAreArray;
using texts = std::vector<std::string>;

class shell_help : public program_fixture {
 protected:
  texts command_names() const {
    return lines_of(
        shell(R"(scanfeed --help | sed -n '/^Commands/,/^$/s/^  \([a-z-]\+\) .*/\1/p')").out);
  }
  texts options_in_help(const std::string& command) const {
    return lines_of(
        shell("scanfeed " + command + R"( --help | sed -n 's/^  \(-o, \)\?\(--[a-z-]\+\).*/\2/p')")
            .out);
  }

  // The words are those that bash would cut the line into. The last is being typed.
  texts completions(const std::string& words) const {
    const outcome ran =
        shell("source <(scanfeed --bash-completion)\nCOMP_WORDS=(scanfeed " + words + R"()
      COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
      read -r _ _ function _ < <(complete -p scanfeed)
      $function scanfeed "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
      for reply in "${COMPREPLY[@]}"; do echo "$reply"; done)");
    EXPECT_EQ(ran.err, "");
    return lines_of(ran.out);
  }
};

TEST_F(shell_help, the_man_page_renders_without_a_warning_and_has_every_option) {
  const outcome page = shell("scanfeed --man-page | groff -man -ww -Tutf8 -P-cbou");
  ASSERT_EQ(page.status, 0);
  EXPECT_EQ(page.err, "");
  EXPECT_THAT(page.out, HasSubstr("--slurm-options='-p long"));
  ASSERT_GE(command_names().size(), 12U);
  for (const std::string& command : command_names()) {
    EXPECT_THAT(page.out, HasSubstr("\n   scanfeed " + command + " "));
    for (const std::string& option : options_in_help(command)) {
      EXPECT_THAT(page.out, ::testing::ContainsRegex("\n {7}(-o, )?" + option + "[ \n]"));
    }
  }
}

TEST_F(shell_help, completes_the_commands_and_options_that_the_help_lists) {
  EXPECT_EQ(completions("''"), command_names());
  EXPECT_THAT(completions("help comp"), ElementsAre("compress", "compare"));
  EXPECT_THAT(completions("--v"), ElementsAre("--version"));
  for (const std::string& command : command_names()) {
    texts options = options_in_help(command);
    options.emplace_back("--help");
    EXPECT_THAT(completions(command + " a.stil --"), UnorderedElementsAreArray(options)) << command;
  }
}

TEST_F(shell_help, completes_choices_lists_and_files) {
  folder.write("in put.map", "");
  EXPECT_THAT(completions("run --flow ''"), ElementsAre("handshake", "open-loop"));
  EXPECT_THAT(completions("run --method = 9"), ElementsAre("9c", "9c-huffman"));
  EXPECT_THAT(completions("sweep --objective total,s"), ElementsAre("total,stream"));
  EXPECT_THAT(completions("compare --format m"), ElementsAre("markdown"));
  EXPECT_THAT(completions("compare --methods fdr,g"), ElementsAre("fdr,golomb"));
  EXPECT_THAT(completions("run --stitching in"), ElementsAre("interleaved", "in put.map"));
  EXPECT_THAT(completions("run --pins ''"), IsEmpty());
  for (const std::string before : {"run", "run --reusable", "run --table", "sweep -o"}) {
    EXPECT_THAT(completions(before + " i"), ElementsAre("in put.map")) << before;
  }
}

}  // namespace
}  // namespace scanfeed::testing
