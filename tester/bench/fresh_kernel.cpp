#include "tester/bench/fresh_kernel.hpp"

#include <cstdlib>
#include <optional>
#include <string>
#include <systemc>

#include "compressor/base/errors.hpp"

// AddressSanitizer's, and null without it.
extern "C" [[gnu::weak]] void __sanitizer_start_switch_fiber(void**, const void*, std::size_t);
extern "C" [[gnu::weak]] void __sanitizer_finish_switch_fiber(void*, const void**, std::size_t*);

// The library refers to this entry, which only its own main calls.
extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) { return EXIT_FAILURE; }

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

fresh_kernel::fresh_kernel() : earlier_(sc_core::sc_curr_simcontext) {
  ::setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
  context_ = std::make_unique<sc_core::sc_simcontext>();
  sc_core::sc_curr_simcontext = context_.get();
  // A warning would go to standard output and be overlooked.
  sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_THROW);
  sc_core::sc_report_handler::set_actions(sc_core::SC_ERROR, sc_core::SC_THROW);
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
  sc_core::sc_curr_simcontext = earlier_;
}

}  // namespace scanfeed
