#include "tests/site/slurm_cluster.hpp"

#include <arpa/inet.h>
#include <fmt/format.h>
#include <netdb.h>
#include <pwd.h>
#include <sched.h>
#include <unistd.h>

#include <array>
#include <stdexcept>

namespace scanfeed::testing {
namespace {

constexpr int most_starts = 3;

// The daemons are in sbin, and a user's own settings could lead the commands to another cluster.
constexpr std::string_view preamble =
    "PATH=$PATH:/usr/sbin; unset ${!SLURM_@} ${!SBATCH_@} ${!SQUEUE_@} ${!SCANCEL_@} ${!SINFO_@}\n";

std::optional<std::string> own_loopback_address() {
  std::array<char, 256> name{};
  ::gethostname(name.data(), name.size() - 1);
  const addrinfo hints{.ai_family = AF_INET};
  addrinfo* found = nullptr;
  if (::getaddrinfo(name.data(), nullptr, &hints, &found) != 0) return std::nullopt;
  const std::string address = ::inet_ntoa(reinterpret_cast<sockaddr_in*>(found->ai_addr)->sin_addr);
  ::freeaddrinfo(found);
  return address.starts_with("127.") ? std::optional(address) : std::nullopt;
}

std::array<int, 2> free_ports(const std::string& address) {
  std::array<int, 2> sockets{};
  std::array<int, 2> ports{};
  for (std::size_t i = 0; i < ports.size(); ++i) {
    sockaddr_in place{.sin_family = AF_INET, .sin_addr = {::inet_addr(address.c_str())}};
    socklen_t size = sizeof place;
    sockets[i] = ::socket(AF_INET, SOCK_STREAM, 0);
    if (::bind(sockets[i], reinterpret_cast<sockaddr*>(&place), size) != 0 ||
        ::getsockname(sockets[i], reinterpret_cast<sockaddr*>(&place), &size) != 0) {
      throw std::runtime_error("no free port on " + address);
    }
    ports[i] = ntohs(place.sin_port);
  }
  for (const int socket : sockets) ::close(socket);
  return ports;
}

std::string configuration(const std::string& folder, const std::string& address) {
  const std::array<int, 2> ports = free_ports(address);
  return fmt::format(R"(ClusterName=scanfeed
SlurmctldHost=localhost({1})
SlurmctldPort={2}
SlurmdPort={3}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={4}
SlurmdUser={4}
AuthType=auth/munge
CredType=cred/munge
AuthInfo=socket={0}/munge.socket,cred_expire=10
StateSaveLocation={0}/state
SlurmdSpoolDir={0}/spool
SlurmctldPidFile={0}/slurmctld.pid
SlurmdPidFile={0}/slurmd.pid
SlurmdLogFile={0}/steps.log
PlugStackConfig={0}/plugstack.conf
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerType=sched/builtin
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MessageTimeout=30
ReturnToService=2
MaxArraySize=3
NodeName=node NodeHostname=localhost NodeAddr={1} CPUs=3
PartitionName=all Nodes=node Default=YES State=UP
)",
                     folder, address, ports[0], ports[1], ::getpwuid(::geteuid())->pw_name);
}

}  // namespace

std::optional<std::string> slurm_cluster::loopback_address() {
  constexpr std::string_view name = "localhost";
  if (auto address = own_loopback_address()) return address;
  if (::unshare(CLONE_NEWUTS) != 0 || ::sethostname(name.data(), name.size()) != 0) return {};
  return own_loopback_address();
}

slurm_cluster::slurm_cluster(const std::string& address) {
  shell("mkdir state spool; mungekey --create --keyfile=\"$PWD/munge.key\"", folder_.path());
  // --force, because munged expects a folder that every user can enter.
  munged_.emplace(std::vector<std::string>{"bash", "-c", std::string(preamble) + R"(exec munged \
      --foreground --force --origin=127.0.0.1 --socket="$0/munge.socket" --key-file="$0/munge.key" \
      --pid-file="$0/munge.pid" --seed-file="$0/munge.seed")",
                                           folder_.path()},
                  folder_ / "daemons.log");
  eventually([&] {
    return !munged_->is_running() || shell("munge -n -S munge.socket", folder_.path()).status == 0;
  });
  // Another process may take a port between its choice and its use.
  for (int start = 0; start < most_starts && munged_->is_running(); ++start) {
    if (start_daemons(address)) return;
  }
  throw std::runtime_error("Slurm did not start:\n" + logs());
}

bool slurm_cluster::start_daemons(const std::string& address) {
  node_.reset();
  controller_.reset();
  const std::string file = folder_.write("slurm.conf", configuration(folder_.path(), address));
  const auto daemon = [&](std::string_view words) {
    return std::vector<std::string>{
        "bash", "-c", fmt::format("{}SLURM_CONF=$0 exec {} -D -c -f \"$0\"", preamble, words),
        file};
  };
  const auto reaches = [&](child_process& started, const std::string& check) {
    return eventually([&] { return !started.is_running() || shell(check).status == 0; }, 60) &&
           started.is_running();
  };
  controller_.emplace(daemon("slurmctld"), folder_ / "daemons.log");
  if (!reaches(*controller_, "scontrol ping | grep -q UP")) return false;
  node_.emplace(daemon("slurmd -N node"), folder_ / "daemons.log");
  return reaches(*node_, "test \"$(sinfo --noheader --format=%T)\" = idle");
}

// A task that is still running would outlive its daemon.
slurm_cluster::~slurm_cluster() {
  shell("scancel --partition=all");
  eventually([&] { return !has_jobs(); }, 60);
}

outcome slurm_cluster::shell(const std::string& script, const std::string& folder) const {
  return run_shell(fmt::format("{}export SLURM_CONF={}\n{}", preamble,
                               shell_word(folder_ / "slurm.conf"), script),
                   folder);
}

bool slurm_cluster::has_jobs() const { return !shell("squeue --noheader").out.empty(); }

std::string slurm_cluster::logs() const { return shell("tail -n 60 ./*.log", folder_.path()).out; }

}  // namespace scanfeed::testing
