#include "tester/bench/fresh_kernel.hpp"

#include <cstdlib>
#include <optional>
#include <string>
#include <systemc>

#include <tlm>
#include "compressor/base/errors.hpp"

// AddressSanitizer's, and null without it.
extern "C" [[gnu::weak]] void __sanitizer_start_switch_fiber(void**, const void*, std::size_t);
extern "C" [[gnu::weak]] void __sanitizer_finish_switch_fiber(void*, const void**, std::size_t*);

namespace scanfeed {
namespace {

struct stack_bounds {
  const void* bottom = nullptr;
  std::size_t size = 0;
};

// SystemC 2.3.4 leaves AddressSanitizer on the wrong stack, where it warns of every exception.
stack_bounds exchange_sanitizer_stack(const stack_bounds& next) {
  stack_bounds last;
  if (__sanitizer_start_switch_fiber == nullptr) return last;
  __sanitizer_start_switch_fiber(nullptr, next.bottom, next.size);
  __sanitizer_finish_switch_fiber(nullptr, &last.bottom, &last.size);
  return last;
}

}  // namespace

// What a platform that makes a program during its own elaboration must find unchanged.
struct fresh_kernel::globals {
  sc_core::sc_simcontext* context = sc_core::sc_curr_simcontext;
  sc_core::sc_time quantum = tlm::tlm_global_quantum::instance().get();
  // A warning would go to standard output and be overlooked.
  sc_core::sc_actions on_warning =
      sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_THROW);
  sc_core::sc_actions on_error =
      sc_core::sc_report_handler::set_actions(sc_core::SC_ERROR, sc_core::SC_THROW);
};

fresh_kernel::fresh_kernel() : earlier_(std::make_unique<globals>()) {
  ::setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
  context_ = std::make_unique<sc_core::sc_simcontext>();
  sc_core::sc_curr_simcontext = context_.get();
}

void fresh_kernel::run() const {
  const stack_bounds own = exchange_sanitizer_stack({});
  exchange_sanitizer_stack(own);
  std::optional<std::string> failure;
  try {
    sc_core::sc_start();
  } catch (const sc_core::sc_report& report) {
    failure = report.get_msg();
  }
  exchange_sanitizer_stack(own);
  if (failure) throw check_failure("the simulation stopped: " + *failure);
}

fresh_kernel::~fresh_kernel() {
  context_.reset();
  sc_core::sc_curr_simcontext = earlier_->context;
  tlm::tlm_global_quantum::instance().set(earlier_->quantum);
  sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, earlier_->on_warning);
  sc_core::sc_report_handler::set_actions(sc_core::SC_ERROR, earlier_->on_error);
}

}  // namespace scanfeed
