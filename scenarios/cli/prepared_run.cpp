#include "scenarios/cli/prepared_run.hpp"

#include "scenarios/cli/arguments.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/flow/machine/area_budget.hpp"
#include "scenarios/kinds/kinds.hpp"

namespace scanfeed {

test_input watched_input(const invocation& call, const settings& chosen, const kept_parts& kept) {
  progress_bar bar("generating");
  return read_input(call.files, chosen, kept, {[&](double share) { bar.show(share); }});
}

prepared_run::prepared_run(const invocation& call)
    : chosen(apply_settings(call.given)), input(watched_input(call, chosen)) {
  if (input.container) refuse_search_settings(call.given, input.name());
  const bool as_held = input.container && chosen.encoder.kind.empty();
  warn_of_unheeded_settings(call.given,
                            as_held ? kind_of(*input.container) : kind_named(chosen.encoder.kind),
                            input.warnings);
  resolve_area_limit(chosen, input);
}

compression prepared_run::compress() {
  watched_search search;
  return test_to_run(input, chosen, search.control());
}

}  // namespace scanfeed
