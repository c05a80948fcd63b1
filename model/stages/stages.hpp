#pragma once

// How the stages of the chip talk to each other.
//
// No stage wakes on a clock. Each hands on its data together with the edge on which the hardware
// would, and that edge is the latest of a few earlier ones: the stage's previous step, the arrival
// of its input, room at its output. So a stage can run as soon as those edges are known, however
// far ahead of the kernel's time they lie, and the counts do not depend on the quantum.

#include <cstdint>
#include <optional>
#include <span>
#include <systemc>

#include "compressor/base/bit_string.hpp"
#include "compressor/table/matching_vector.hpp"
#include "model/stages/clocks.hpp"

namespace scanfeed {

/// A stage that is told when new input has become known.
class consumer_if : public virtual sc_core::sc_interface {
 public:
  /// Works off all that is known. False if the stage has given up.
  virtual bool advance() = 0;
};

/// The input buffer, as the stage behind it sees it. Its edges are the tester's.
class bit_source_if : public virtual sc_core::sc_interface {
 public:
  /// All known bits from the start of the current token, taken or not.
  virtual bit_cursor token() const = 0;
  /// The edge that brought the last of the next `bits` bits that have not been taken.
  virtual edge arrival(unsigned bits) = 0;
  /// Takes bits, whose room is free from the edge `room_from` on.
  virtual void take(unsigned bits, edge room_from) = 0;
  /// Starts the next token after the bits that have been taken.
  virtual void end_token() = 0;
  /// Nothing more will be taken, so words are ignored from now on.
  virtual void close() = 0;
};

/// Why data came no sooner: three edges in rising order, which tell what an idle cycle waited for.
struct provenance {
  edge table_loaded = 0;
  edge supplied = 0;
  edge ready = 0;
};

/// The gearbox, as the decoder sees it. Its edges are the decoder's.
class block_sink_if : public virtual sc_core::sc_interface {
 public:
  /// The first edge with room for a block of this length; none until room_event() if that is not
  /// known yet.
  virtual std::optional<edge> room(unsigned block_bits) = 0;
  virtual const sc_core::sc_event& room_event() const = 0;
  /// Takes the first `bits` of a block on the edge `when.ready`.
  virtual void put(const block_words& filled, unsigned bits, const provenance& when, bool last) = 0;
};

/// A decoder, as the chains see it. Its edges are those of the shift clock.
class slice_source_if : public virtual sc_core::sc_interface {
 public:
  /// For each cause, the first edge that it would let the next slice shift on; null if that slice
  /// is not known yet.
  virtual const provenance* next_slice() = 0;
  /// Appends that slice to `cells` on the edge `shift`.
  virtual void shift_into(bit_string& cells, edge shift) = 0;
  /// Whether the last slice of the test has gone.
  virtual bool exhausted() const = 0;
};

/// All shifts of one load or unload.
struct scan_pass {
  const bit_string* load = nullptr;  ///< null for an unload
  /// For each shift, the first tester edge on which its response is at the pins.
  std::span<const edge> responses_leave;
  edge last_shift = 0;  ///< an edge of the shift clock
};

/// What sits behind the chains.
class pass_sink_if : public virtual sc_core::sc_interface {
 public:
  virtual void passed(const scan_pass& pass) = 0;
  /// The last step is done, and a signature could leave from this tester edge on.
  virtual void test_ended(edge signature_leaves) = 0;
};

}  // namespace scanfeed
