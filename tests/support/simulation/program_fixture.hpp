#pragma once

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <string>

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace scanfeed::testing {

/// Runs the built program in a folder of its own, as a user would.
class program_fixture : public ::testing::Test {
 protected:
  outcome shell(const std::string& script) const { return run_shell(script, folder.path()); }

  /// The JSON of `scanfeed ARGUMENTS --json`, which must succeed.
  nlohmann::json figures(const std::string& arguments) const {
    const outcome ended = shell("scanfeed " + arguments + " --json");
    EXPECT_EQ(ended.status, 0) << arguments << '\n' << ended.err;
    return nlohmann::json::parse(ended.out);
  }

  /// Expects exit status 2, no output, and one line on standard error that holds `cause`.
  void expect_refusal(const std::string& script, const std::string& cause) const {
    const outcome ended = shell(script);
    EXPECT_EQ(ended.status, 2) << script;
    EXPECT_EQ(ended.out, "") << script;
    EXPECT_EQ(lines_of(ended.err).size(), 1U) << ended.err;
    EXPECT_NE(ended.err.find(cause), std::string::npos) << script << '\n' << ended.err;
  }

  /// Writes `bin/NAME`, which notes its arguments in the file `asked` and then runs `script`.
  void stand_in(const std::string& name, const std::string& script) const {
    std::filesystem::permissions(
        folder.write("bin/" + name, "#!/bin/bash\necho " + name + " \"$@\" >>asked\n" + script),
        std::filesystem::perms::owner_all);
  }

  scratch_folder folder;
};

}  // namespace scanfeed::testing
