#include "rewire/lift.hpp"

#include "logic/bound_code.hpp"
#include "network/make_function.hpp"

namespace dualmap {
namespace {

/// The early inputs of one LUT, which the pivot reads either raw or encoded.
struct Bundle {
  Signal owner = 0;
  SignalList inputs;
  BoundCode code;
  bool is_encoded = false;

  [[nodiscard]] int saving() const { return static_cast<int>(inputs.size() - code.size()); }
};

}  // namespace

std::optional<Shape> lift_late_inputs(const LiveNetwork& network, Signal pivot, Time deadline,
                                      unsigned lut_size, Random& random) {
  const Time read_by = deadline - network.delay(lut_size);
  const Time encoded_by = read_by - network.delay(lut_size);
  SmallList<Signal, max_lut_size + 1> opened;
  opened.push_back(pivot);
  for (const Signal input : network.inputs(pivot)) {
    if (network.arrival(input) <= read_by) continue;
    if (!network.is_lut(input) || opened.size() > 3) return {};
    opened.push_back(input);
  }

  SignalList late;
  SmallList<Bundle, 4> bundles;
  for (const Signal id : opened) {
    Bundle bundle{.owner = id, .inputs = {}, .code = {}};
    unsigned early = 0;
    for (unsigned pin = 0; pin < network[id].size; ++pin) {
      const Signal input = network.inputs(id).ids[pin];
      if (network.arrival(input) <= encoded_by) {
        early |= 1U << pin;
        bundle.inputs.push_back(input);
      } else if (!opened.contains(input)) {
        if (network.arrival(input) > read_by) return {};
        late.add_if_new(input);
      }
    }
    if (late.size() > lut_size) return {};
    bundle.code = encode_bound_set(network.function(id).truth, early, random).value_or(BoundCode{});
    bundles.push_back(bundle);
  }

  random.shuffle(bundles);
  for (unsigned next = 0;; ++next) {
    Shape shape{.free = late, .bound = {}};
    for (const Bundle& bundle : bundles) {
      if (!bundle.is_encoded) {
        for (const Signal input : bundle.inputs) shape.free.add_if_new(input);
        continue;
      }
      for (const LutTruth bit : bundle.code) {
        const LutFunction function = make_function(bit, network.inputs(bundle.owner));
        if (function.is_wire()) {
          shape.free.add_if_new(function.inputs.ids[0]);
        } else if (shape.helpers.size() + 1 < lut_size) {
          shape.helpers.push_back(function);
        } else {
          return {};
        }
      }
    }
    if (shape.free.size() + shape.helpers.size() <= lut_size) {
      if (shape.helpers.size() >= network.num_spares()) return {};
      return shape;
    }
    while (next < bundles.size() && (bundles[next].code.empty() || bundles[next].saving() <= 0))
      ++next;
    if (next >= bundles.size()) return {};
    bundles[next].is_encoded = true;
  }
}

}  // namespace dualmap
