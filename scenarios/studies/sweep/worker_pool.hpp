#pragma once

#include <sys/types.h>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace scanfeed {

/// The cores that this process may run on.
unsigned usable_cores();

/// Runs each task in a process of its own, since the SystemC kernel is global to a process. No
/// worker outlives the pool or this process, however that ends. No other thread may be alive.
class worker_pool {
 public:
  struct ending {
    std::size_t task = 0;
    std::string failure;     ///< empty if the work returned
    bool bad_input = false;  ///< the failure was an input_error
  };

  worker_pool();
  worker_pool(const worker_pool&) = delete;
  worker_pool& operator=(const worker_pool&) = delete;
  ~worker_pool();

  std::size_t running() const { return workers_.size(); }
  /// The work sees a copy of this process. Throws std::system_error if no process can be made.
  void start(std::size_t task, const std::function<void()>& work);
  /// The tasks that have ended. Waits a tenth of a second at most for one.
  std::vector<ending> collect();

 private:
  struct worker {
    pid_t process;
    int pipe;  // carries the failure, and closes when the process ends
    std::size_t task;
  };

  static ending reap(const worker& ended);

  std::vector<worker> workers_;
};

}  // namespace scanfeed
