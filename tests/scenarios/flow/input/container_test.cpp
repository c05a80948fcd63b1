#include "compressor/container/container.hpp"

#include <gtest/gtest.h>
#include <zlib.h>

#include "compressor/applied/decode.hpp"
#include "compressor/base/errors.hpp"
#include "compressor/code/fields.hpp"
#include "compressor/table/table_code.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "tests/support/property.hpp"
#include "tests/support/simulation/random_case.hpp"

namespace scanfeed::testing {
namespace {

std::string with_checksum(const std::string& body) {
  field_writer out;
  out.raw(body);
  out.word(::crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
  return out.bytes();
}

std::string container_refusal(const std::string& bytes) {
  try {
    parse_container(bytes, "a.sfc");
  } catch (const input_error& error) {
    return error.what();
  }
  return "accepted";
}

TEST(container, holds_all_of_a_test_and_gives_back_every_care_bit) {
  for_all(150, [](random_source& random) {
    random_case given = make_random_case(random);
    given.test.method = "best";
    given.test.stil_frame = std::string(random.below(3), '\0');
    if (random.chance(0.5)) given.test.conditions.clock_hz = 10'000'000;
    applied_test read = parse_container(container_bytes(given.test), "a.sfc");
    ASSERT_TRUE(read == given.test);
    decode_and_verify(read);
    for (std::uint64_t pattern = 0; pattern < read.patterns(); ++pattern) {
      const std::string line = read.cells(pattern).text();
      const std::string cube = given.cubes.pattern(pattern).text();
      for (std::size_t i = 0; i < cube.size(); ++i)
        ASSERT_TRUE(cube[i] == 'X' || cube[i] == line[i]);
    }
  });
}

TEST(container, every_truncation_and_every_flipped_bit_is_detected) {
  for_all(5, [](random_source& random) {
    const std::string bytes = container_bytes(make_random_case(random).test);
    for (std::size_t size = 0; size < bytes.size(); ++size) {
      ASSERT_THROW(parse_container(bytes.substr(0, size), "a.sfc"), input_error) << size;
    }
    for (std::size_t bit = 0; bit < 8 * bytes.size(); ++bit) {
      std::string damaged = bytes;
      damaged[bit / 8] = static_cast<char>(damaged[bit / 8] ^ 1 << bit % 8);
      ASSERT_TRUE(looks_like_container(damaged)) << bit;
      ASSERT_THROW(parse_container(damaged, "a.sfc"), input_error) << bit;
    }
    EXPECT_THROW(parse_container(bytes + '\0', "a.sfc"), input_error);
  });
}

TEST(container, says_which_version_it_cannot_read) {
  EXPECT_EQ(
      container_refusal(with_checksum(std::string(container_magic) + std::string("\4\0\0\0", 4))),
      "a.sfc: cannot read the container: it has format version 4, and this scanfeed reads "
      "versions 1 to 3");
}

TEST(container, a_size_that_its_bytes_cannot_hold_is_refused) {
  random_source random(1);
  applied_test test = make_random_case(random).test;
  segment boastful = segments_of(*test.codes[0])[0];
  boastful.patterns = 100'000'000;
  test.codes = {loaded_tables({boastful}, test.layout)};
  test.conditions.protocol = scan_protocol::plain(100'000'000);
  EXPECT_EQ(container_refusal(container_bytes(test)),
            "a.sfc: cannot read the container: it claims more patterns than its stream can hold");

  field_writer out;
  out.raw(container_magic);
  out.word(1);
  out.number(std::uint64_t{1} << 40);
  EXPECT_EQ(
      container_refusal(with_checksum(out.bytes())),
      "a.sfc: cannot read the container: it claims 1099511627776 for cells, outside the limit "
      "of 1 to 16777216");
}

TEST(container, a_stream_that_decodes_to_other_patterns_fails_the_checksum) {
  const test_set cubes = test_set::parse({"01"});
  applied_test test{.layout = scan_layout::contiguous(2, 1),
                    .conditions = {.protocol = scan_protocol::plain(1)}};
  const auto send = [&](const char* stream) {
    const code_table table(2, {{matching_vector{}, 1}});
    test.codes = {
        loaded_tables({{table, framing::stream, 1, bit_string::parse(stream)}}, test.layout)};
  };
  send("001");
  seal(test, cubes);
  send("011");
  EXPECT_THROW(decode_and_verify(test), check_failure);
  EXPECT_THROW(seal(test, cubes), check_failure);
}

}  // namespace
}  // namespace scanfeed::testing
