#include "compressor/applied/decode.hpp"

#include <fmt/format.h>

#include <zlib.h>
#include <bit>

#include "compressor/base/errors.hpp"
#include "compressor/code/cube_encoder.hpp"

namespace scanfeed {

std::uint32_t decode(applied_test& test) {
  static_assert(std::endian::native == std::endian::little,
                "the checksum is of little-endian words");
  std::vector<std::unique_ptr<load_reader>> readers;
  for (const shared_code& code : test.codes) readers.push_back(code->reader());
  const load_shape shape = test.loads();
  test.filled.reset();
  test.filled.reserve(shape.loads * shape.load_bits());
  std::vector<const bit_string*> parts(readers.size());
  bit_string joined;
  uLong crc = 0;
  for (std::uint64_t left = shape.loads; left > 0; --left) {
    for (std::size_t i = 0; i < readers.size(); ++i) parts[i] = &readers[i]->next();
    if (parts.size() > 1) joined = joined_slices(parts, shape.chains);
    const bit_string& load = parts.size() > 1 ? joined : *parts.front();
    crc = ::crc32_z(crc, reinterpret_cast<const Bytef*>(load.words().data()),
                    load.words().size_bytes());
    test.filled.append(load);
  }
  test.pattern_loads = test.plan.pattern_loads(test.conditions.protocol);
  return static_cast<std::uint32_t>(crc);
}

void decode_and_verify(applied_test& test) {
  if (decode(test) != test.checksum) {
    throw check_failure("the decoded patterns do not have the container's checksum");
  }
}

void seal(applied_test& test, const test_set& cubes) {
  test.checksum = decode(test);
  const sliced_set wanted(cubes, test.layout);
  trit_string cube;
  for (std::uint64_t applied = 0; applied < test.applied_patterns(); ++applied) {
    const load_origin origin = test.plan.origin(applied);
    if (origin.from != load_origin::kind::source) continue;
    wanted.read(origin.pattern, cube);
    if (cube.first_conflict(test.slices(applied)) != cube.size()) {
      throw check_failure(
          fmt::format("compression lost a care bit of pattern {}", origin.pattern + 1));
    }
  }
}

}  // namespace scanfeed
