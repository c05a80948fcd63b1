#pragma once

#include <optional>
#include <string>

#include "tests/site/child_process.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace scanfeed::testing {

/// A Slurm of one node, with its own folder, munge key, socket and loopback ports. It runs as
/// whoever starts it, and allows arrays of three tasks.
class slurm_cluster {
 public:
  /// Slurm listens either everywhere or on the address of the host's name. This gives that address
  /// if it is a loopback address, or if this process can take a name of its own that makes it one.
  static std::optional<std::string> loopback_address();

  /// Throws std::runtime_error, with the daemons' logs, if the node does not come up.
  explicit slurm_cluster(const std::string& address);
  ~slurm_cluster();

  /// Runs a bash script whose Slurm commands reach this cluster and no other.
  outcome shell(const std::string& script, const std::string& folder = ".") const;
  bool has_jobs() const;
  std::string logs() const;

 private:
  bool start_daemons(const std::string& address);

  scratch_folder folder_;
  std::optional<child_process> munged_;
  std::optional<child_process> controller_;
  std::optional<child_process> node_;
};

}  // namespace scanfeed::testing
