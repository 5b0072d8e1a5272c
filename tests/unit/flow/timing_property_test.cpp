// The mapper's timing, with all pairs in place, against a pass that shares nothing with it.
#include <algorithm>
#include <array>

#include "catch.hpp"
#include "flow/plan.hpp"
#include "mapping_checks.hpp"
#include "timing/network_timing.hpp"

namespace dualmap::testing {
namespace {

constexpr std::uint32_t num_seeds = 60;
constexpr double tolerance = 1e-9;

struct Variant {
  Method method;
  Effort effort;
  bool tiny_windows = false;
  bool only_balanced = false;
};

constexpr auto variants = std::to_array<Variant>({{Method::full, Effort::fast},
                                                  {Method::full, Effort::standard},
                                                  {Method::full, Effort::standard, true},
                                                  {Method::full, Effort::high},
                                                  {Method::paper, Effort::standard},
                                                  {Method::post_pack, Effort::fast},
                                                  {Method::post_pack, Effort::standard, true},
                                                  {Method::post_pack, Effort::high},
                                                  {Method::single, Effort::standard, true}});

/// A random problem whose paired outputs are slower than single ones, and unequal.
struct Problem {
  explicit Problem(std::uint32_t seed)
      : dice(seed), circuit(draw_circuit(dice)), arch(make_random_architecture(dice)) {
    const auto draw = [&](unsigned least, unsigned most) {
      return dice.between(least, most) / 20.0;
    };
    double delay = draw(4, 20);
    for (double& entry : arch.delay) entry = delay += draw(0, 4);
    const double first_extra = draw(1, 6);
    std::array extras = {first_extra, first_extra + draw(1, 20)};
    if (dice.one_in(4)) std::swap(extras[0], extras[1]);
    for (std::size_t output = 0; output < extras.size(); ++output) {
      for (double& entry : arch.paired_delay[output].emplace(arch.delay)) entry += extras[output];
    }
    if (dice.one_in(4)) return;
    circuit.input_arrivals.resize(circuit.num_primary_inputs);
    for (double& arrival : circuit.input_arrivals) arrival = draw(0, 60) - 1;
  }

  [[nodiscard]] LutNetwork map(const Variant& variant, MapParams params = {}) const {
    params.method = variant.method;
    params.effort = variant.effort;
    const bool refines = variant.method != Method::paper && variant.effort != Effort::fast;
    if (refines && !params.sweeps) params.sweeps = 2;
    Preset preset = preset_for(params.method, params.effort);
    if (params.flow_rounds == 0U) preset.refills_trees = false;
    if (variant.tiny_windows) preset.cover.window_gates = 8;
    if (variant.only_balanced) preset.unbalanced_gates = 0;
    const MappedCircuit mapped = map_by_plan({circuit, arch, params, preset});
    require_sound_mapping(mapped, circuit, arch, params);
    for (const Lut& lut : mapped.netlist.luts) {
      if (lut.partner == no_partner) continue;
      REQUIRE(lut.site_output + mapped.netlist.luts[lut.partner].site_output == 1);
    }
    return mapped.netlist;
  }

  /// The delay round alone: the least delay found, which later passes must keep. They can beat it
  /// by luck, so a full run without pairs is no yardstick.
  [[nodiscard]] LutNetwork map_for_delay(const Variant& variant) const {
    MapParams params;
    params.flow_rounds = params.exact_rounds = params.sweeps = 0;
    if (variant.method == Method::paper) params.cuts = 24;
    return map({Method::single, variant.effort, false, variant.method == Method::paper}, params);
  }

  [[nodiscard]] double delay_of(const LutNetwork& netlist) const {
    return latest_arrival(netlist, arrival_times(circuit, netlist, arch));
  }

  Dice dice;
  Circuit circuit;
  Architecture arch;
};

std::ptrdiff_t count_pairs(const LutNetwork& netlist) {
  return std::count_if(netlist.luts.begin(), netlist.luts.end(),
                       [](const Lut& lut) { return lut.partner != no_partner; }) /
         2;
}

TEST_CASE("slow pairs never add delay, yet form where there is slack") {
  for (const Variant& variant : variants) {
    std::ptrdiff_t pairs = 0;
    for (std::uint32_t seed = 0; seed < num_seeds; ++seed) {
      CAPTURE(seed, variant.method, variant.effort, variant.tiny_windows);
      const Problem problem(seed);
      const LutNetwork netlist = problem.map(variant);
      CHECK(problem.delay_of(netlist) <=
            problem.delay_of(problem.map_for_delay(variant)) + tolerance);
      pairs += count_pairs(netlist);
    }
    CHECK((pairs > 0) == (variant.method != Method::single));
  }
}

TEST_CASE("required times hold with all pairs in place") {
  for (const Variant& variant : variants) {
    std::ptrdiff_t pairs = 0;
    for (std::uint32_t seed = 0; seed < num_seeds; ++seed) {
      CAPTURE(seed, variant.method, variant.effort, variant.tiny_windows);
      Problem problem(1000 + seed);
      const LutNetwork unpaired = problem.map_for_delay(variant);
      const std::vector<double> reachable = arrival_times(problem.circuit, unpaired, problem.arch);
      std::vector<std::optional<double>>& required = problem.circuit.output_required;
      for (const Signal driver : unpaired.sinks) {
        required.emplace_back();
        if (driver < first_source_signal || problem.dice.one_in(4)) continue;
        required.back() = reachable[driver] + problem.dice.below(4) * 0.25;
      }
      const LutNetwork netlist = problem.map(variant);
      const std::vector<double> arrivals = arrival_times(problem.circuit, netlist, problem.arch);
      for (std::size_t sink = 0; sink < required.size(); ++sink) {
        const double arrival = arrivals[netlist.sinks[sink]];
        CAPTURE(sink);
        CHECK(arrival <= required[sink].value_or(arrival) + tolerance);
      }
      pairs += count_pairs(netlist);
    }
    CHECK((pairs > 0) == (variant.method != Method::single));
  }
}

TEST_CASE("a delay limit caps every sink") {
  for (std::uint32_t seed = 0; seed < 2 * num_seeds; ++seed) {
    const Variant& variant = variants[seed % variants.size()];
    CAPTURE(seed, variant.method, variant.effort, variant.tiny_windows);
    Problem problem(2000 + seed);
    const double least = problem.delay_of(problem.map_for_delay(variant));
    const double limit = least + problem.dice.below(4) * 0.25;
    problem.circuit.output_required.assign(problem.circuit.aig.outputs().size(), limit + 5);
    MapParams params;
    params.delay = limit;
    CHECK(problem.delay_of(problem.map(variant, params)) <= limit + tolerance);
  }
}

TEST_CASE("no pair forms where it costs as much as two sites") {
  for (std::uint32_t seed = 0; seed < num_seeds; ++seed) {
    CAPTURE(seed);
    Problem problem(3000 + seed);
    problem.arch.single_cost = 1.5;
    problem.arch.dual_cost = 3;
    CHECK(count_pairs(problem.map(variants[seed % variants.size()])) == 0);
  }
}

}  // namespace
}  // namespace dualmap::testing
