#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <set>

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

const std::string cubes = "synthetic:patterns=30,cells=128,care=0.15 ";
const std::string quick = cubes + "--method 9c-huffman ";

class a_sweep : public program_fixture {
 protected:
  std::string succeed(const std::string& script) const {
    const outcome ran = shell("set -e\n" + script);
    EXPECT_EQ(ran.status, 0) << script << "\n" << ran.err;
    return ran.out;
  }
  json sweep(const std::string& words) const {
    return json::parse(succeed("scanfeed sweep -o out --json " + words));
  }
  void expect_refusal(const std::string& script, const std::string& words, int status = 2) const {
    const outcome ran = shell(script);
    EXPECT_EQ(ran.status, status) << script;
    EXPECT_NE(ran.err.find(words), std::string::npos) << script << "\n" << ran.err;
  }
  void expect_same_results(const std::string& one, const std::string& other) const {
    for (const std::string name : {"/results.csv", "/results.json", "/report.html"}) {
      EXPECT_TRUE(file_bytes(folder / (one + name)) == file_bytes(folder / (other + name))) << name;
    }
  }

  // Runs each point's own command. Gives the number of searches that the sweep planned.
  std::size_t expect_points_equal_run(const json& swept) const {
    for (const json& point : swept["points"]) {
      const json alone = json::parse(succeed(point["command"].get<std::string>() + " --json"));
      for (const auto& item : alone.items()) {
        EXPECT_EQ(point[item.key()], item.value()) << item.key() << " of " << point["command"];
      }
    }
    for (const json& point : swept["infeasible"]) expect_refusal(point["command"], point["reason"]);
    std::set<int> searches;
    const json plan = json::parse(file_bytes(folder / "out/sweep.json"));
    for (const json& point : plan["points"]) searches.insert(point["search"].get<int>());
    return searches.size();
  }

  // Starts a sweep of 8 points that hangs on the fifth, whose file is a pipe that nobody reads.
  // Leaves its process in $sweep and the hanging worker in $worker.
  std::string stuck_sweep() const {
    const std::string line = "scanfeed sweep " + quick + "--pins 1..8 --chains 8 --jobs 1 -o ";
    succeed(line + "whole");
    const std::string key =
        json::parse(file_bytes(folder / "whole/sweep.json"))["points"][4]["key"];
    return "again() { " + line + "out; }\nmkdir -p out/points\npipe=out/points/" + key +
           ".json\nmkfifo $pipe\n" + line + R"(out &
      sweep=$!
      child() { grep -ls "^PPid:.$sweep$" /proc/[0-9]*/status | cut -d/ -f3; }
      saved() { find out/points -type f -name '*.json' -printf '%i %f\n' | sort; }
      until [[ $(saved | wc -l) == 4 ]]; do kill -0 $sweep; sleep 0.02; done
      until worker=$(child) && sleep 0.2 && [[ $worker && $worker == $(child) ]] &&
        grep -q '^State:.S' /proc/$worker/status; do kill -0 $sweep; done
    )";
  }
};

TEST_F(a_sweep, points_that_share_a_search_equal_run) {
  const json swept = sweep(cubes +
                           "--effort 1 --objective total --pins 1,3 --chains 4,8 "
                           "--flow handshake,open-loop --shift-mhz 20,50");
  ASSERT_EQ(swept["points"].size(), 16);
  EXPECT_EQ(swept["points"][15]["given"],
            (json{{"pins", "3"}, {"flow", "open-loop"}, {"chains", "8"}, {"shift_mhz", "50"}}));
  EXPECT_EQ(expect_points_equal_run(swept), 2);
  EXPECT_EQ(succeed("ls out/points | grep -vc json$ || true"), "0\n");
}

TEST_F(a_sweep, searches_for_time_follow_the_machine) {
  const json swept = sweep(cubes + "--effort 1 --pins 1,4 --chains 8 --flow handshake,open-loop");
  EXPECT_EQ(expect_points_equal_run(swept), 2);
}

TEST_F(a_sweep, a_small_buffer_or_area_gets_its_own_table) {
  // One vector covers these only with a fill bit for each cell, so longer blocks are always better.
  folder.write("a.cubes", std::string(256, '0') + '\n' + std::string(256, '1') + '\n');
  const std::string dense = "a.cubes --entries 1 --effort 1 --chains 8 ";
  json swept = sweep(dense + "--objective stream --buffer-bits 4,17,1000 --pins 1,2");
  ASSERT_EQ(swept["points"].size(), 4);
  EXPECT_LT(swept["points"][0]["block"], swept["points"][1]["block"]);
  expect_points_equal_run(swept);

  const int area = swept["points"][1]["decoder_area"];
  swept = sweep(dense + "--objective stream --buffer-bits 900,1000 --max-area " +
                std::to_string(area - 1));
  EXPECT_EQ(swept["points"].size(), 2);
  EXPECT_EQ(expect_points_equal_run(swept), 2);
}

TEST_F(a_sweep, takes_several_sets_containers_and_pipes) {
  expect_points_equal_run(
      sweep(quick + "synthetic:patterns=9,cells=128 --pins 1,2 --capture-cycles 1,3"));
  succeed("scanfeed compress " + quick +
          "--chains 8 -o a.sfc; scanfeed decompress a.sfc -o a.cubes");
  const json swept = sweep("a.sfc --pins 1,2 --chains 8,16");
  EXPECT_EQ(swept["infeasible"].size(), 2);
  expect_points_equal_run(swept);
  expect_refusal("scanfeed sweep a.sfc -o out --method 9c,ea", "is compressed already");
  EXPECT_EQ(sweep("- --method 9c --pins 1,2 <a.cubes")["points"].size(), 2);
  expect_refusal("scanfeed sweep - -o out --capture-cycles 1,2 <a.cubes", "can be read only once");
}

TEST_F(a_sweep, lists_what_cannot_work_with_the_reason) {
  const json swept = sweep(quick + "--pins 1,2 --chains 4 --decoders 1,2");
  ASSERT_EQ(swept["infeasible"].size(), 1);
  EXPECT_EQ(swept["infeasible"][0]["given"], (json{{"pins", "1"}, {"decoders", "2"}}));
  expect_points_equal_run(swept);
  EXPECT_EQ(lines_of(file_bytes(folder / "out/results.csv")).size(), 5);
  const std::string told =
      succeed("scanfeed sweep " + quick + "-o out --chains 4,8 --pins 1,2 --decoders 2");
  EXPECT_NE(told.find("such as pins 1, chains 4: each decoder needs a pin"), std::string::npos)
      << told;
  expect_refusal("scanfeed sweep " + quick + "-o out --buffer-bits 1,2",
                 "no point can work: a buffer");
}

TEST_F(a_sweep, a_scenario_gives_lists_and_goals) {
  folder.write("s.toml", R"(patterns = "synthetic:patterns=30,cells=128"
    tester = { pins = [1, "2..4:2"] }
    scan = { chains = [4, 8] }
    compressor = { method = "9c" }
    sweep = { max_time = "1ms", channels = 64, cost_per_hour = 90, jobs = 2 })");
  const json swept = sweep("s.toml --chains 16");
  ASSERT_EQ(swept["points"].size(), 3);
  const json& point = swept["points"][2];
  EXPECT_EQ(point["chains"], 16);
  const int dies = 64 / (4 + 1 + point["control_pins"].get<int>());
  EXPECT_EQ(point["dies_in_parallel"], dies);
  EXPECT_DOUBLE_EQ(point["cost_per_die"], 90 / 3600.0 * point["test_time_s"].get<double>() / dies);
  succeed(swept["command"]);
  expect_same_results("out", "DIR");
  EXPECT_EQ(sweep(shell_word(source_folder() / "scenarios/examples/sweep.toml"))["points"].size(),
            24);
}

TEST_F(a_sweep, refuses_bad_usage_before_it_makes_a_folder) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"--pins 1,0", "--pins must be a whole number from 1"},
      {"--pins 1,,2", "not ''"},
      {"--pins 8..1", "--pins must be a rising range"},
      {"--pins 1..200 --chains 1..200", "40000 points and a sweep may have 10000"},
      {"--threads 1,2", "--threads must be a whole number"},
      {"--max-time soon", "--max-time must be a time"},
      {"--cost-per-hour 90", "need --channels"},
      {"--table none.sfc", "none.sfc"},
      {"--shard 0/2", "--shard must be I/N"},
      {"--shard 3", "--shard must be I/N"},
      {"--shard 1/2 --slurm", "leave out --shard"}};
  const std::string line = "scanfeed sweep -o out " + quick;
  for (const auto& [words, cause] : cases) expect_refusal(line + words, cause);
  EXPECT_FALSE(fs::exists(folder / "out"));
}

TEST_F(a_sweep, a_killed_sweep_leaves_no_worker_and_resumes) {
  succeed(stuck_sweep() + R"(
    kill -9 $sweep
    alive() { grep -qs '^State:.[^Z]' /proc/$worker/status; }
    for _ in $(seq 500); do alive && sleep 0.02; done
    if alive; then kill -9 $worker; echo the worker lives on >&2; exit 1; fi
    rm $pipe
    test ! -e out/results.json
    ls out/points/*.search
    saved >before
    again
    [[ $(saved | grep -cFf before) == 4 ]]
  )");
  expect_same_results("whole", "out");
}

TEST_F(a_sweep, a_point_whose_process_dies_is_an_error_and_no_figure) {
  expect_refusal("set -e\n" + stuck_sweep() + "kill -9 $worker; rm $pipe; wait $sweep",
                 "1 of 8 points failed and the others are saved", 1);
  EXPECT_FALSE(fs::exists(folder / "out/results.json"));
  expect_refusal("scanfeed merge out", "no result for 1 of 8 points", 1);
}

TEST_F(a_sweep, never_answers_from_old_or_damaged_results) {
  const std::string words = "a.cubes --method 9c --pins 1,2 ";
  folder.write("a.cubes", "0000000000000000\n");
  const json zeros = sweep(words);
  succeed("touch -r a.cubes then; echo 0110100110010110 >a.cubes; touch -r then a.cubes");
  const json mixed = sweep(words);
  EXPECT_GT(mixed["points"][0]["stream_bits"], zeros["points"][0]["stream_bits"]);
  EXPECT_EQ(sweep(words + "--block 4")["points"][0]["block"], 4);

  succeed(R"(sed -i 's/"tester_cycles": /&1/' out/points/*)");
  EXPECT_EQ(sweep(words), mixed);

  for (const int block : {4, 8}) {
    succeed("scanfeed compress a.cubes --method 9c -o t.sfc --block " + std::to_string(block));
    EXPECT_EQ(sweep("a.cubes --table t.sfc --pins 1,2")["points"][1]["block"], block);
  }
}

TEST_F(a_sweep, a_wider_list_or_another_goal_keeps_the_saved_points) {
  sweep(quick + "--pins 1,2");
  succeed("ls -i out/points >before");
  sweep(quick + "--pins 1..3 --max-time 1ms --threads 1");
  EXPECT_EQ(succeed("ls -i out/points | grep -vcFf before"), "1\n");
}

TEST_F(a_sweep, shards_merge_into_the_same_files) {
  const std::string line = "scanfeed sweep " + quick + "--pins 1,2 --chains 2..5 --decoders 1,2 ";
  succeed(line + "-o whole --jobs 3");
  succeed(line + "-o a --shard 1/3\n" + line + "-o b --shard 2/3\n" + line + "-o b --shard 3/3");
  expect_refusal("scanfeed merge a", "run shards 2-3 of 3", 1);
  expect_refusal("scanfeed merge a b", "-o is missing");
  succeed("scanfeed merge a b -o joined\nscanfeed merge a b -o a");
  expect_same_results("whole", "joined");
  expect_same_results("whole", "a");

  succeed(line + "-o a --seed 2 --shard 1/3");
  EXPECT_FALSE(fs::exists(folder / "a/results.json"));
  expect_refusal("scanfeed merge a b -o joined", "b: is of another sweep than a");
}

TEST_F(a_sweep, opens_a_folder_of_version1_and_refuses_what_it_cannot_read) {
  fs::copy(source_folder() / "tests/fixtures/v1/sweep", folder / "old",
           fs::copy_options::recursive);
  const json merged = json::parse(succeed("scanfeed merge old --json"));
  ASSERT_EQ(merged["points"].size(), 3);
  EXPECT_EQ(merged["points"][0]["tester_cycles"], 1554);
  EXPECT_EQ(merged["channels"], 64);
  EXPECT_EQ(merged["infeasible"].size(), 1);

  expect_refusal(R"(sed -i 's/"version": 1/"version": 2/' old/sweep.json; scanfeed merge old)",
                 "has version 2");
  folder.write("old/sweep.json", "[1, 2]");
  expect_refusal("scanfeed sweep -o old " + quick, "is damaged or not scanfeed's");
  expect_refusal("scanfeed merge nowhere", "is not the folder of a sweep");
}

TEST_F(a_sweep, names_stay_text) {
  const std::string name = "=cmd|'<script>x</script>\" $(touch ran),\xff.cubes";
  folder.write(name, "01XX01XX\n");
  const json swept = sweep(shell_word(name) + " --method 9c --pins 1,2");
  EXPECT_EQ(swept["points"].size(), 2);
  EXPECT_EQ(file_bytes(folder / "out/report.html").find("<script>x"), std::string::npos);
  EXPECT_NE(file_bytes(folder / "out/results.csv").find(",\"'=cmd|'<script>x</script>\"\" $("),
            std::string::npos);
  succeed(swept["points"][0]["command"]);
  EXPECT_FALSE(fs::exists(folder / "ran"));
}

TEST_F(a_sweep, says_what_slurm_refuses) {
  const std::string line = "PATH=$PWD/bin:$PATH scanfeed sweep " + quick + "--slurm -o out";
  stand_in("sbatch", "echo 'sbatch: error: invalid partition' >&2; exit 1");
  stand_in("scontrol", "exit 127");
  expect_refusal(line, "--slurm needs scontrol on the PATH");
  stand_in("scontrol", "echo 'MaxArraySize            = 0'");
  expect_refusal(line, "allows no job arrays");
  stand_in("scontrol", "echo 'MaxArraySize            = 1001'");
  expect_refusal(line, "sbatch did not take the job: sbatch: error: invalid partition");

  // A job that the controller has forgotten, and that saved nothing.
  stand_in("sbatch", "echo \"$@\" >>submitted; echo 'sbatch: a warning' >&2; echo '7;far'");
  stand_in("squeue", "echo \"$@\" >polled; echo 'error: Invalid job id specified' >&2; exit 1");
  stand_in("scancel", "touch cancelled");
  stand_in("scontrol",
           "echo 'MaxArraySize = 1001'; echo 'SchedulerParameters = max_array_tasks=2'");
  expect_refusal(line + " --chains 1..5", "job 7 left 5 points without a result (tasks 0-1 missing",
                 1);
  EXPECT_EQ(succeed("grep -c -e --array=0-1 submitted; grep -c -e --clusters=far polled"),
            "3\n1\n");
  EXPECT_FALSE(fs::exists(folder / "cancelled"));
}

}  // namespace
}  // namespace scanfeed::testing
