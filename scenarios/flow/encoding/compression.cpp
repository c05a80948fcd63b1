#include "scenarios/flow/encoding/compression.hpp"

#include <fmt/format.h>

#include "compressor/applied/decompress.hpp"
#include "compressor/base/errors.hpp"
#include "model/chip/decoder_config.hpp"
#include "scenarios/flow/encoding/kept_frame.hpp"
#include "scenarios/flow/encoding/load_source.hpp"
#include "scenarios/flow/encoding/pickers.hpp"
#include "scenarios/flow/encoding/stitching_choice.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/run/response_trial.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/values.hpp"

namespace scanfeed {
namespace {

void check_container_settings(const compressed_test& test, const std::string& name,
                              const settings& chosen) {
  const test_size size = size_of(test);
  const auto check = [&](const char* option, const std::optional<unsigned>& asked, unsigned held) {
    if (asked.value_or(held) == held || !heeds(kind_of(test), option)) return;
    throw input_error(
        name, fmt::format("was compressed with --{} {}; for {}, start from the pattern file",
                          option, held, *asked));
  };
  check("chains", chosen.chains, test.layout.chain_count());
  check("decoders", chosen.decoders, test.decoders());
  check("block", chosen.search.block_bits, size.block_bits);
  check("stages", chosen.stages, size.stages);
}

void change_kind(compressed_test& test, const std::string& name, const decoder_kind& kind) {
  std::vector<shared_code> codes = kind.adopt(test);
  if (codes.empty()) {
    throw input_error(
        name,
        fmt::format("was compressed with --decoder-kind {}; for {}, start from the pattern file",
                    test.kind, kind.name()));
  }
  test.codes = std::move(codes);
  test.kind = kind.name();
  test.version = container_version;
}

void check_launch(const pattern_file& file, const scan_layout& layout,
                  const graded_circuit* circuit) {
  if (circuit == nullptr || !circuit->test().launches_on_shift()) return;
  if (!layout.changes(file.structure)) return;
  throw input_error(file.name,
                    "launches transitions with its last shift, so new chains would lose them; keep "
                    "its chains with --launch-on-shift, or give --fault-model stuck-at");
}

}  // namespace

compression compress(const pattern_file& file, const std::vector<named_set>& sets,
                     const settings& chosen, search_objective objective,
                     const search_control& control, const graded_circuit* circuit) {
  const decoder_kind& kind = kind_named(chosen.decoder_kind);
  chosen_layout stitched = choose_layout(file, chosen);
  const scan_layout& layout = stitched.layout;
  check_launch(file, layout, circuit);
  const unsigned decoders = heeds(kind, "decoders") ? chosen.decoders.value_or(1) : 1;
  const chip_config chip = machine_for(chosen, layout, file.conditions, decoders);
  check_config(chip);

  load_cubes source{file.name, &file.cubes, layout, file.conditions.protocol};
  for (const named_set& set : sets) source.parts.push_back(set.patterns);
  const compactor_shape shape(chip);
  load_source loads(std::move(source), shape, !kind.unloads_without_data() || chip.mask_slices > 0,
                    pickers_for(file, layout, shape, circuit, chosen.circuit.keep));
  encoding coded = kind.encode(
      {loads, chosen, chip, chosen.objective.value_or(objective), control, stitched.hint});

  compression done{.test = {.layout = layout,
                            .conditions = file.conditions,
                            .codes = std::move(coded.codes),
                            .method = coded.method,
                            .stitching = stitched.stitching,
                            .kind = std::string(kind.name()),
                            .plan = loads.plan(),
                            .made_for = intention_of(chosen)},
                   .objective = coded.objective,
                   .choices = std::move(coded.choices),
                   .warnings = std::move(stitched.warnings)};
  done.warnings.insert(done.warnings.end(), coded.warnings.begin(), coded.warnings.end());
  if (circuit != nullptr && chosen.circuit.keep == keeping::coverage) {
    done.test.kept_faults = name_of(chosen.circuit.model, fault_model_names);
    done.test.checksum = decompressor(done.test).checksum();
    if (!file.stil_template.empty()) {
      done.test.stil_frame = kept_frame(file, circuit->test(), done.test);
    }
  } else {
    done.test.stil_frame = file.stil_frame;
    seal(done.test, file.cubes);
  }
  return done;
}

compression test_to_run(test_input& input, const settings& chosen, const search_control& control) {
  attach_circuit(input, chosen);
  if (!chosen.inject.empty()) fault_named(*input.circuit, chosen.inject);
  if (input.patterns) {
    return compress(*input.patterns, input.sets, chosen, search_objective::time, control,
                    input.circuit.get());
  }
  compressed_test& test = *input.container;
  if (!chosen.decoder_kind.empty() && chosen.decoder_kind != test.kind) {
    change_kind(test, input.name(), kind_named(chosen.decoder_kind));
  }
  check_container_settings(test, input.name(), chosen);
  return {.test = std::move(test)};
}

}  // namespace scanfeed
