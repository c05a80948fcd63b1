#include <gtest/gtest.h>

#include "tests/site/slurm_cluster.hpp"

namespace scanfeed::testing {
namespace {

const std::string odd_input = "it's $(touch ran) %j\n.cubes";
const std::string odd_folder = "out `touch ran` 100%a";

class a_real_slurm : public ::testing::Test {
 protected:
  void SetUp() override {
    const std::optional<std::string> address = slurm_cluster::loopback_address();
    if (!address)
      GTEST_SKIP()
          << "the host's name is not a loopback address, so Slurm would listen on the network";
    cluster.emplace(*address);
    run_scanfeed({"convert", "synthetic:patterns=30,cells=128", "-o", "a.cubes"}, folder.path());
    std::filesystem::rename(folder / "a.cubes", folder / odd_input);
  }
  void TearDown() override {
    if (cluster && HasFailure()) ADD_FAILURE() << cluster->logs();
  }

  // Bash runs the file that BASH_ENV names before a script, which lets a test trouble the tasks.
  outcome with_trouble(const std::string& trouble, const std::string& script) const {
    const std::string file =
        folder.write("trouble.sh", "if [[ ${SLURM_ARRAY_TASK_ID:-} ]]; then\nmarks=" +
                                       shell_word(folder.path()) + "\n" + trouble + "\nfi\n");
    return cluster->shell("export BASH_ENV=" + shell_word(file) + "\n" + script, folder.path());
  }

  const std::string sweep = "scanfeed sweep " + shell_word(odd_input) +
                            " --effort 1 --objective total --pins 1,2 --chains 2,4,8,16 "
                            "--decoders 1,2 --channels 64 ";
  scratch_folder folder;
  std::optional<slurm_cluster> cluster;
};

TEST_F(a_real_slurm, gives_the_bytes_of_a_local_sweep_though_tasks_fail_or_are_requeued) {
  const outcome ran = with_trouble(
      R"(
      echo $SLURM_ARRAY_TASK_ID >>"$marks/started"
      if mkdir "$marks/first$SLURM_ARRAY_TASK_ID" 2>/dev/null; then
        case $SLURM_ARRAY_TASK_ID in
          1) exit 9 ;;
          2) scontrol requeue "${SLURM_ARRAY_JOB_ID}_2"; exec sleep 300 ;;
        esac
      fi)",
      sweep + "--slurm --slurm-options='--time=10 --nice=1' -o " + shell_word(odd_folder));
  ASSERT_EQ(ran.status, 0) << ran.err;
  EXPECT_NE(ran.err.find("runs 16 points in 3 tasks"), std::string::npos) << ran.err;
  EXPECT_NE(ran.err.find("without a result (task 1 FAILED;"), std::string::npos) << ran.err;
  EXPECT_EQ(run_shell("sort started | xargs", folder.path()).out, "0 1 1 2 2\n");

  ASSERT_EQ(run_shell(sweep + "-o local", folder.path()).status, 0);
  for (const std::string name : {"/results.csv", "/results.json", "/report.html"}) {
    EXPECT_TRUE(file_bytes(folder / (odd_folder + name)) == file_bytes(folder / ("local" + name)))
        << name;
  }
  EXPECT_NE(file_bytes(folder / (odd_folder + "/slurm/task-0.log")).find("Shard 1 of 3 is done"),
            std::string::npos);
  EXPECT_EQ(run_shell("find . -name ran", folder.path()).out, "");
  const outcome checked =
      run_shell("shellcheck " + shell_word(odd_folder + "/slurm/job.sh"), folder.path());
  EXPECT_EQ(checked.status, 0) << checked.out;
}

TEST_F(a_real_slurm, keeps_its_logs_in_a_folder_with_a_backslash) {
  const outcome ran =
      cluster->shell(sweep + R"(--slurm --slurm-tasks 1 -o 'a\b%j')", folder.path());
  ASSERT_EQ(ran.status, 0) << ran.err;
  EXPECT_NE(file_bytes(folder / "a\\b%j/slurm/tasks.log").find("Shard 1 of 1 is done"),
            std::string::npos);
}

TEST_F(a_real_slurm, a_killed_sweep_cancels_its_job) {
  const outcome ran =
      with_trouble(R"(touch "$marks/started"; exec sleep 600)", sweep + R"(--slurm -o out 2>told &
      until [[ -e started ]] && grep -q runs told; do kill -0 $! || exit 1; sleep 0.1; done
      kill -9 $!)");
  ASSERT_EQ(ran.status, 0) << ran.err;
  EXPECT_TRUE(eventually([&] { return !cluster->has_jobs(); }));
}

}  // namespace
}  // namespace scanfeed::testing
