#include <gmock/gmock.h>

#include <atomic>
#include <thread>

#include "compressor/base/errors.hpp"
#include "scenarios/studies/sweep/fingerprint.hpp"
#include "scenarios/studies/sweep/folder.hpp"
#include "scenarios/studies/sweep/sbatch_options.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/simulation/program_fixture.hpp"
#include "tests/support/two_chain_stil.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::HasSubstr;

/// Scripts stand in for Slurm's commands, and each notes its arguments in the file `asked`.
class a_cluster : public program_fixture {
 protected:
  void SetUp() override {
    stand_in("scontrol", "echo 'MaxArraySize = 1001'");
    stand_in("sbatch", "echo 7");
    stand_in("scancel", "");
  }
  outcome on_slurm(const std::string& options) const {
    return shell("PATH=$PWD/bin:$PATH " + small_sweep + "-o out --slurm " + options);
  }

  const std::string small_sweep =
      "scanfeed sweep synthetic:patterns=8,cells=64 --method 9c --chains 2,4 ";
};

TEST_F(a_cluster, may_show_the_points_of_completed_tasks_late) {
  ASSERT_EQ(shell(small_sweep + "-o elsewhere").status, 0);
  stand_in("squeue",
           "(sleep 2; cp elsewhere/points/* out/points) >/dev/null 2>&1 &\n"
           "echo '0 COMPLETED None'; echo '1 COMPLETED None'");
  const outcome ran = on_slurm("");
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_THAT(ran.err, HasSubstr("waiting for its files"));
  EXPECT_EQ(shell("grep -c ^sbatch asked").out, "1\n");
  EXPECT_EQ(file_bytes(folder / "out/results.csv"), file_bytes(folder / "elsewhere/results.csv"));
}

TEST_F(a_cluster, says_why_a_job_waits_and_cancels_one_that_can_never_start) {
  stand_in("squeue",
           "if mkdir once 2>/dev/null; then echo '0 PENDING Priority'; else "
           "echo '0 PENDING PartitionTimeLimit'; fi");
  const outcome ran = on_slurm("--slurm-options='-M far --array=0-99%3'");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.err, HasSubstr("job 7 is pending: Priority"));
  EXPECT_THAT(ran.err, HasSubstr("job 7 can never start (PartitionTimeLimit)"));
  EXPECT_EQ(shell("grep -e --clusters=far asked | cut -d' ' -f1 | uniq | xargs").out,
            "scontrol sbatch squeue scancel\n");
  EXPECT_EQ(shell("grep -o -e '--array=[^ ]*' asked").out, "--array=0-1%3\n");

  // What the task's script passes on is seen by putting `echo` in the program's place.
  const std::string task = "sed 's/^exec /echo /' out/slurm/job.sh | env SLURM_ARRAY_TASK_ID=0 ";
  EXPECT_THAT(shell(task + "SLURM_CPUS_ON_NODE=48 bash").out, HasSubstr("--jobs 48 "));
  EXPECT_THAT(shell(task + "SLURM_CPUS_ON_NODE=48 SLURM_CPUS_PER_TASK=2 bash").out,
              HasSubstr("--jobs 2 "));
}

TEST(sbatch_options, are_understood_in_each_spelling) {
  for (const char* text : {"-a %4 -Mfar -p long", "--array 1-9%4 --cluster far -p long",
                           "-a0-3%4 --clusters=far -p long"}) {
    const sbatch_options options = sbatch_options::parse(text);
    EXPECT_EQ(options.throttle + options.clusters, "%4far") << text;
    EXPECT_THAT(options.words, ::testing::ElementsAre("--clusters=far", "-p", "long"));
  }
  EXPECT_THROW(sbatch_options::parse("--array=%many"), input_error);
}

TEST_F(a_cluster, reads_a_plan_that_shards_keep_replacing) {
  ASSERT_EQ(shell(small_sweep + "-o out").status, 0);
  const std::string plan = file_bytes(folder / "out/sweep.json");
  std::atomic<bool> done = false;
  std::thread shards([&] {
    for (std::size_t round = 0; !done; ++round) {
      folder.write("next", std::string(round % 2 * 50, ' ') + plan);
      std::filesystem::rename(folder / "next", folder / "out/sweep.json");
    }
  });
  for (int round = 0; round < 2000; ++round) EXPECT_NO_THROW(sweep_folder(folder / "out").plan());
  done = true;
  shards.join();
}

TEST_F(a_cluster, loads_the_figures_of_any_kind_of_decoder) {
  auto run = nlohmann::ordered_json::parse(
      shell("scanfeed run synthetic:patterns=8,cells=64 --method 9c --json").out);
  run.update({{"block", nullptr},
              {"entries", nullptr},
              {"decoder_kind", "linear"},
              {"stages", 40},
              {"compactor_area", nullptr},
              {"circuit_area", 900.5},
              {"coverage", 99.25}});
  folder.write(
      "points/a.json",
      nlohmann::ordered_json{{"checksum", fingerprint("a" + run.dump())}, {"run", run}}.dump());
  const point_figures loaded = sweep_folder(folder.path()).load("a").value().figures.value();
  EXPECT_EQ(loaded.decoder_kind, "linear");
  EXPECT_EQ(loaded.block_bits + loaded.entries, 0);
  EXPECT_EQ(loaded.stages, 40);
  EXPECT_EQ(loaded.compactor_area, std::nullopt);
  EXPECT_EQ(loaded.circuit_area, 900.5);
  EXPECT_EQ(loaded.coverage, 99.25);
}

TEST(a_points_key, depends_on_all_that_describes_the_circuit) {
  const scratch_folder folder;
  const auto key = [&] {
    const sweep_grid grid({folder / "test.stil"},
                          {{"netlist", {{folder / "top.v"}, "--netlist"}},
                           {"library", {{folder / "a.lib", folder / "b.lib"}, "--library"}}});
    return plan_sweep(grid, sweep_inputs(grid)).points[0].key;
  };
  folder.write("test.stil", two_chain_stil);
  for (const char* name : {"top.v", "part.v", "a.lib", "b.lib"})
    folder.write(name, "`include \"part.v\"\n");
  std::set<std::string> keys = {key(), key()};
  for (const char* name : {"top.v", "part.v", "a.lib", "b.lib"}) {
    folder.write(name, "`include \"part.v\" // changed\n");
    keys.insert(key());
  }
  folder.write("test.stil", replaced(two_chain_stil, "d = 1", "d = 0"));
  keys.insert(key());
  EXPECT_EQ(keys.size(), 6);
}

}  // namespace
}  // namespace scanfeed::testing
