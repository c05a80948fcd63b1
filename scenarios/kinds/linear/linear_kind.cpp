#include "scenarios/kinds/linear/linear_kind.hpp"

#include <fmt/format.h>

#include <array>
#include <deque>

#include "compressor/base/errors.hpp"
#include "compressor/base/units.hpp"
#include "compressor/linear/linear_code.hpp"
#include "compressor/linear/linear_encoder.hpp"
#include "compressor/linear/polynomials.hpp"
#include "model/compactor/compactor_shape.hpp"
#include "model/rtl/linear/linear_hardware.hpp"
#include "model/stages/decoder_config.hpp"

namespace scanfeed {
namespace {

const linear_shape& shape_of(const applied_test& test, unsigned decoder) {
  return static_cast<const linear_code&>(*test.codes[decoder]).shape();
}

std::vector<linear_shape> shapes_of(const applied_test& test) {
  std::vector<linear_shape> shapes;
  for (unsigned index = 0; index < test.decoders(); ++index)
    shapes.push_back(shape_of(test, index));
  return shapes;
}

// The chains shift no faster than their clock and the out pins allow, whatever is sent.
unsigned free_step(const chip_config& chip) {
  const std::uint64_t cycles_a_shift = chip.tester_hz / chip.shift_hz;
  const std::uint64_t response =
      std::max<std::uint64_t>(compactor_shape(chip).response_cycles(), 1);
  const std::uint64_t words = ceil_div(response, cycles_a_shift) * cycles_a_shift;
  return static_cast<unsigned>(std::min<std::uint64_t>(words, limits::chains)) * pace::unit;
}

class linear final : public decoder_kind {
 public:
  linear()
      : decoder_kind({.name = "linear",
                      .own_settings = {"stages", "decoders"},
                      .unloads_without_data = false}) {}

  bool encodes_for_machine(const encoder_settings& /*chosen*/) const override { return true; }

  // A smaller ring leaves area for more chains, and a larger one evens out dense slices.
  std::vector<setting_values> sizes(unsigned pins, unsigned chains,
                                    double /*area*/) const override {
    const std::vector<unsigned> rings = ring_sizes();
    std::vector<setting_values> all{{}};
    // Only in a small ring do two or four stages matter.
    const unsigned fine = chains <= 48 ? 2 : 0;
    for (const unsigned spare : {16U, 4 + 2 * fine, 4U, fine, 0U, 96U}) {
      const unsigned wanted = std::max(pins, chains) + spare;
      const unsigned stages = *std::lower_bound(rings.begin(), rings.end() - 1, wanted);
      all.push_back({{"stages", std::to_string(stages)}});
    }
    return all;
  }

  encoding encode(const encoding_task& task) const override {
    const chip_config& chip = task.chip;
    check_single_clock(chip, "a linear decoder");
    const decoder_config largest = decoder_of(chip, 0);
    const unsigned stages =
        task.chosen.stages.value_or(default_stages(largest.pins, largest.chains));

    std::deque<linear_shape> shapes;
    std::deque<linear_encoder> encoders;
    std::vector<cube_encoder*> all;
    for (unsigned index = 0; index < chip.decoders; ++index) {
      const decoder_config own = decoder_of(chip, index);
      shapes.emplace_back(own.pins, own.chains, stages, own.slices);
      all.push_back(&encoders.emplace_back(shapes.back(), free_step(chip)));
    }
    const std::uint64_t loads = task.loads.encode(all);

    encoding done;
    for (unsigned index = 0; index < chip.decoders; ++index) {
      done.codes.push_back(
          std::make_shared<linear_code>(shapes[index], encoders[index].take_stream(), loads));
    }
    return done;
  }

  shared_code parse(field_reader& in, const load_shape& shape) const override {
    return linear_code::parse(in, shape);
  }

  chip_config fit(chip_config chip, const applied_test& test) const override {
    check_single_clock(chip, "a linear decoder");
    unsigned pins = 0;
    for (unsigned index = 0; index < test.decoders(); ++index) {
      pins += shape_of(test, index).wiring().pins();
    }
    if (pins != chip.pins) {
      throw input_error(fmt::format(
          "this stream is for a linear decoder on {}; for {}, start from the pattern file",
          counted(pins, "pin"), chip.pins));
    }
    chip.flow = flow_control::open_loop;
    chip.decoder_hz = chip.tester_hz;
    chip.buffer_bits = chip.decoder_width = 0;
    chip.capacity = {0, 0, 0};
    return chip;
  }

  decoder_verilog verilog(const applied_test& test, const chip_config& chip) const override {
    return linear_verilog(shapes_of(test), chip);
  }

  fitted_decoders decoders(const applied_test& test, const chip_config& chip) const override {
    const linear_shape& shape = shape_of(test, 0);
    return {
        linear_decoders(shape.wiring().stages(), test.loads().loads),
        linear_area(shapes_of(test), chip),
        {{"decoder", fmt::format("linear: {}a ring of {}, {}",
                                 chip.decoders > 1 ? fmt::format("{}, each ", chip.decoders) : "",
                                 counted(shape.wiring().stages(), "stage"),
                                 counted(shape.paces().size(), "pace"))}}};
  }
};

}  // namespace

const decoder_kind& linear_kind() {
  static const linear kind;
  return kind;
}

}  // namespace scanfeed
