#include "model/circuit/generation/priced_growth.hpp"

#include <algorithm>

namespace scanfeed {
namespace {

// A change of pace takes a header, so the pace before is kept where that costs no more.
constexpr double price_of_a_change = 6;
constexpr unsigned most_faults_passed_over = 3;
// A fault that is left to later loads is taken to cost these shares of its own care bits, up to a
// limit, and of an empty load. A table's fills are too alike to count on their luck.
constexpr double share_of_own_weight = 0.5;
constexpr float most_own_weight = 40;
constexpr double share_of_a_load = 0.05;
// Care bits in one block share their price, so a fault may be cheap in spite of so much weight.
constexpr double spare_weight = 20;
constexpr unsigned most_refusals = 50;

double price_with(const cube_generator& generator, const load_prices& prices, std::size_t faults) {
  return static_cast<double>(prices.of_cube(generator.cube(faults).values));
}

// A price that is the sum of its blocks' is quickly told, and each fault can be judged by it.
double grow_fault_by_fault(cube_generator& generator, const load_prices& prices) {
  trit_string empty;
  empty.reset(generator.cube().values.size());
  const auto a_load = static_cast<double>(prices.of_cube(empty) + prices.between_loads);
  const auto least = static_cast<double>(prices.least);
  double price = price_with(generator, prices, 1);
  double worth = 0;
  unsigned refusals_left = most_refusals;
  generator.extend_cube(
      [&](float weight_alone) {
        worth = share_of_own_weight * std::min(weight_alone, most_own_weight) +
                share_of_a_load * a_load + std::max(least - price, 0.0);
        return refusals_left == 0 ? -1.0F : static_cast<float>(2 * worth + spare_weight);
      },
      false,
      [&] {
        const double larger = price_with(generator, prices, generator.faults_in_cube());
        const bool pays = larger <= price + worth;
        if (pays) price = larger;
        if (!pays) --refusals_left;
        return pays;
      });
  return price;
}

// A linear decoder's price goes up in steps, and takes long to tell. So faults are added by weight,
// and then the longest run of them is kept that is paid for. The one that ended it is passed over.
double fill_what_is_paid(cube_generator& generator, const load_prices& prices) {
  double price = price_with(generator, prices, 1);
  double paid = std::max(price, static_cast<double>(prices.least));
  if (const auto latest = static_cast<double>(prices.latest); latest <= paid + price_of_a_change)
    paid = std::max(paid, latest);
  for (unsigned round = 0; round <= most_faults_passed_over; ++round) {
    std::size_t kept = generator.faults_in_cube();
    generator.extend_cube(
        [&](float /*weight_alone*/) {
          const double room = paid - generator.weight();
          return room < 1 ? -1.0F : static_cast<float>(room);
        },
        round > 0);
    const std::size_t all = generator.faults_in_cube();
    for (std::size_t too_many = all + 1, tried = all; kept + 1 < too_many;
         tried = (kept + too_many) / 2) {
      const double larger = price_with(generator, prices, tried);
      if (larger <= paid) price = larger;
      (larger <= paid ? kept : too_many) = tried;
    }
    if (kept == all) break;
    generator.shrink_cube(kept);
  }
  return price;
}

}  // namespace

std::uint64_t grow_at_prices(cube_generator& generator, const load_prices& prices) {
  return static_cast<std::uint64_t>(prices.adds_to_empty ? grow_fault_by_fault(generator, prices)
                                                         : fill_what_is_paid(generator, prices));
}

}  // namespace scanfeed
