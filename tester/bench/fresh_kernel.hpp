#pragma once

#include <memory>

namespace sc_core {
class sc_simcontext;
}

namespace scanfeed {

/// A SystemC kernel at time zero, current for as long as this object lives. Modules that are made
/// meanwhile must go before it does.
///
/// IEEE 1666 allows one elaboration a process, and one command simulates many times. This is the
/// only place that steps outside the standard, into what the Accellera kernel makes public.
class fresh_kernel {
 public:
  fresh_kernel();
  fresh_kernel(const fresh_kernel&) = delete;
  fresh_kernel& operator=(const fresh_kernel&) = delete;
  ~fresh_kernel();

  /// Simulates until every process waits or has ended. What one throws becomes a check_failure.
  void run() const;

 private:
  struct globals;
  std::unique_ptr<globals> earlier_;
  std::unique_ptr<sc_core::sc_simcontext> context_;
};

}  // namespace scanfeed
