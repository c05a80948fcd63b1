#pragma once

#include <string>

#include "compressor/applied/cube_source.hpp"
#include "compressor/code/cube_encoder.hpp"
#include "compressor/layout/sliced_set.hpp"

namespace scanfeed {

/// The cubes of all loads at once, for a search.
struct load_cubes {
  std::string name;  ///< for messages
  const test_set* cubes;
  scan_layout layout;
  scan_protocol protocol;
  std::vector<std::uint64_t> parts;  ///< how many loads each of the test's sets has
};

/// What a chip needs to be sent beside a source's cubes.
struct load_frame {
  /// The slices in front of a load that shifts out no response, and one that is seen whole. Both
  /// are empty for a chip without masks.
  trit_string idle_mask;
  trit_string open_mask;
  bool fills_unloads = false;
  std::vector<trit_string> chain_tests;  ///< they come first
};

/// Makes loads of a source's cubes and passes them through an encoder. It puts each mask in front
/// of the load that shifts its response out, and sends fillers for unloads where the chip needs
/// them.
class load_sequencer {
 public:
  /// `listed` is the test as it was read. The source and the listed cubes must outlive this.
  load_sequencer(cube_source& source, load_cubes listed, load_frame frame)
      : source_(source), listed_(std::move(listed)), frame_(std::move(frame)) {}

  /// Whether a cube depends on how the earlier ones were filled. Then the last pass counts.
  bool adapts() const { return source_.adapts(); }
  bool learns() const { return source_.learns(); }
  /// One pass over the source, through one encoder for each decoder. Gives the number of loads.
  std::uint64_t encode(std::vector<cube_encoder*> encoders);
  /// Those of the latest pass, or of one with random fills if there has been none. They last until
  /// the next pass begins.
  const load_cubes& cubes();
  /// What the latest pass sent.
  load_plan plan() const;

 private:
  void send(const trit_string& load, bool is_pattern, cube_encoder& encoder);

  cube_source& source_;
  const load_cubes listed_;
  const load_frame frame_;

  std::uint64_t loads_ = 0;
  std::vector<load_origin> origins_;
  std::optional<test_set> recorded_;  // once cubes() has been asked
  std::optional<load_cubes> recorded_loads_;
};

}  // namespace scanfeed
