#include "scenarios/studies/sweep/slurm_client.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>
#include <sstream>

#include "compressor/base/errors.hpp"
#include "scenarios/settings/command_text.hpp"

namespace scanfeed {
namespace {

constexpr unsigned most_silences = 30;
constexpr int not_found_status = 127;

struct answer {
  bool succeeded = false;
  std::string text;  ///< both outputs
};

// shell_quoted() writes for bash, and popen() starts sh.
std::FILE* open_bash(const std::string& script, const char* mode) {
  std::FILE* pipe = ::popen(("exec bash -c " + shell_quoted(script)).c_str(), mode);
  if (pipe == nullptr) throw check_failure("cannot start a shell for Slurm's commands");
  return pipe;
}

answer ask(const std::vector<std::string>& words) {
  // A user's defaults for squeue would hide tasks or change the columns.
  std::FILE* pipe = open_bash("unset ${!SQUEUE_@}; exec " + shell_line(words) + " 2>&1", "re");
  answer given;
  std::array<char, 4096> part{};
  while (std::fgets(part.data(), part.size(), pipe) != nullptr) given.text += part.data();
  const int status = ::pclose(pipe);
  if (WIFEXITED(status) && WEXITSTATUS(status) == not_found_status) {
    throw input_error(
        fmt::format("--slurm needs {} on the PATH; with another scheduler, use "
                    "--shard I/N and `scanfeed merge`",
                    words.front()));
  }
  given.succeeded = status == 0;
  given.text.erase(given.text.find_last_not_of('\n') + 1);
  return given;
}

[[noreturn]] void refuse(std::string_view what, std::string words) {
  std::replace(words.begin(), words.end(), '\n', ' ');
  throw input_error(fmt::format("{}: {}", what, words));
}

std::size_t number_after(const std::string& text, std::string_view name, std::size_t otherwise) {
  const std::size_t found = text.find(name);
  const std::size_t equals = found == text.npos ? found : text.find('=', found);
  return equals == text.npos ? otherwise : std::strtoull(&text[equals + 1], nullptr, 10);
}

bool is_final(std::string_view state) {
  constexpr std::array<std::string_view, 9> names{"BOOT_FAIL", "CANCELLED",     "COMPLETED",
                                                  "DEADLINE",  "FAILED",        "NODE_FAIL",
                                                  "PREEMPTED", "OUT_OF_MEMORY", "TIMEOUT"};
  return std::find(names.begin(), names.end(), state) != names.end();
}

/// The job asks for what it is never given. Limits on a whole group or user only delay it.
bool is_hopeless(std::string_view reason) {
  constexpr std::array<std::string_view, 11> names{
      "AccountNotAllowed",  "BadConstraints",  "DependencyNeverSatisfied",
      "InvalidAccount",     "InvalidQOS",      "JobHoldMaxRequeue",
      "MaxMemPerLimit",     "PartitionConfig", "PartitionNodeLimit",
      "PartitionTimeLimit", "QOSNotAllowed"};
  const bool past_a_limit = (reason.starts_with("AssocMax") || reason.starts_with("QOSMax")) &&
                            (reason.find("PerJob") != reason.npos || reason.ends_with("PerNode"));
  return past_a_limit || reason.starts_with("QOSMin") ||
         std::find(names.begin(), names.end(), reason) != names.end();
}

std::size_t array_size_of(const std::string& cluster) {
  constexpr std::size_t default_array_size = 1001;
  std::vector<std::string> words{"scontrol", "show", "config"};
  if (!cluster.empty()) words.insert(words.begin() + 1, "--clusters=" + cluster);
  const answer config = ask(words);
  if (!config.succeeded) refuse("Slurm does not answer", config.text);
  const std::size_t size = number_after(config.text, "MaxArraySize", default_array_size);
  return std::min(size, number_after(config.text, "max_array_tasks", size));
}

}  // namespace

std::size_t most_array_tasks(const std::string& clusters) {
  // scontrol speaks to one cluster at a time.
  std::istringstream names((clusters == "all" ? "" : clusters) + ",");
  std::size_t most = std::numeric_limits<std::size_t>::max();
  for (std::string name; std::getline(names, name, ',');)
    most = std::min(most, array_size_of(name));
  if (most == 0) throw input_error("this Slurm allows no job arrays; submit each --shard I/N");
  return most;
}

std::string task_ranges(const std::set<std::size_t>& tasks) {
  std::string text;
  for (const std::size_t task : tasks) {
    if (!tasks.contains(task - 1)) {
      text += fmt::format("{}{}", text.empty() ? "" : ",", task);
    } else if (!tasks.contains(task + 1)) {
      text += fmt::format("-{}", task);
    }
  }
  return text;
}

array_job::array_job(const std::set<std::size_t>& tasks, const sbatch_options& options,
                     const std::string& script) {
  std::vector<std::string> words{"sbatch"};
  words.insert(words.end(), options.words.begin(), options.words.end());
  words.insert(words.end(),
               {"--parsable", "--array=" + task_ranges(tasks) + options.throttle, script});
  const answer submitted = ask(words);
  // Among any warnings stands one line "ID" or "ID;CLUSTER".
  std::istringstream lines(submitted.succeeded ? submitted.text : "");
  for (std::string line; std::getline(lines, line);) {
    const std::string id = line.substr(0, line.find(';'));
    if (id.empty() || id.find_first_not_of("0123456789") != id.npos) continue;
    id_ = id;
    cluster_ = line.substr(std::min(line.size(), id.size() + 1));
  }
  if (id_.empty()) refuse("sbatch did not take the job", submitted.text);
  if (cluster_.empty()) cluster_ = options.clusters;
  // Its input closes when this process dies, even of SIGKILL, which no handler would see.
  watchdog_ = open_bash(fmt::format("trap '' HUP INT TERM; exec >/dev/null 2>&1; "
                                    "unset ${{!SCANCEL_@}}; read -r || {}",
                                    shell_line(about_job({"scancel", id_}))),
                        "we");
}

array_job::~array_job() { ::pclose(watchdog_); }

std::vector<std::string> array_job::about_job(std::vector<std::string> words) const {
  if (!cluster_.empty()) words.push_back("--clusters=" + cluster_);
  return words;
}

bool array_job::has_ended() {
  const answer queue = ask(about_job(
      {"squeue", "--noheader", "--array", "--states=all", "--format=%K %T %r", "--jobs=" + id_}));
  // The controller forgets a job some minutes after its end.
  if (!queue.succeeded && queue.text.find("Invalid job id") == std::string::npos) {
    if (++silences_ == most_silences) refuse("Slurm has stopped answering", queue.text);
    return false;
  }
  silences_ = 0;
  bool ended = true;
  bool all_wait = true;
  bool all_hopeless = true;
  std::set<std::string> reasons;
  std::istringstream lines(queue.text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream columns(line);
    std::size_t task = 0;
    std::string state;
    std::string reason;
    if (!(columns >> task >> state)) continue;
    std::getline(columns >> std::ws, reason);
    if (is_final(state)) {
      endings_[task] = state;
      continue;
    }
    ended = false;
    all_wait = all_wait && state == "PENDING";
    all_hopeless = all_hopeless && is_hopeless(reason);
    if (!reason.empty() && reason != "None") reasons.insert(reason);
  }
  pending_reason_ = all_wait ? fmt::format("{}", fmt::join(reasons, ", ")) : "";
  hopeless_answers_ = !ended && all_wait && all_hopeless ? hopeless_answers_ + 1 : 0;
  if (ended) std::fputs("ended\n", watchdog_);
  return ended;
}

bool array_job::is_stuck() const {
  // The scheduler gives some of these reasons in passing, before it has tried every partition.
  constexpr unsigned enough_answers = 8;
  return hopeless_answers_ >= enough_answers;
}

std::string array_job::state_of(std::size_t task) const {
  return endings_.contains(task) ? endings_.at(task) : "missing";
}

}  // namespace scanfeed
