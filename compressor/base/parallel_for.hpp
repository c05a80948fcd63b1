#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>

namespace scanfeed {

/// `threads`, or the number of cores for 0.
unsigned thread_count(unsigned threads);

/// Calls `task` once for each index below `count`, on up to thread_count(threads) threads, of which
/// the caller's is one. Tasks that write only to their own index's results give the same results on
/// any number of threads. If tasks throw, the exception of the lowest index is thrown.
void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t)>& task);

/// The same for a few different tasks.
inline void side_by_side(unsigned threads, std::initializer_list<std::function<void()>> tasks) {
  parallel_for(tasks.size(), threads, [&](std::size_t index) { tasks.begin()[index](); });
}

}  // namespace scanfeed
