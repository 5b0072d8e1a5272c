#include <fmt/format.h>

#include <cstdlib>
#include <sstream>

#include "catch.hpp"
#include "dualmap/dualmap.hpp"
#include "random_params.hpp"
#include "slice_designs.hpp"

namespace dualmap::testing {
namespace {

Architecture sliced(const char* name, Placer placer = Placer::vivado) {
  Architecture arch = load_architecture(name);
  arch.slice = Slice{placer, arch.slice.value_or(Slice{}).delays};
  return arch;
}

std::string with_cells(const std::string& outputs, const std::string& body) {
  return fmt::format(".model top\n.inputs a b c d e f g\n.outputs {}\n{}.end\n{}", outputs, body,
                     xilinx_models());
}

std::string blif_of(const Mapping& mapping) {
  std::ostringstream out;
  mapping.write(out);
  return out.str();
}

/// LUTs, pairs and route-throughs.
using SliceCounts = std::array<std::size_t, 3>;

SliceCounts count_slices(const std::string& text, const Architecture& arch) {
  const Design design = Design::parse(text);
  const Mapping mapping = map(design, arch);
  const CheckReport report = prove(design, blif_of(mapping), arch);
  const SliceCounts counts = {report.luts, report.pairs, report.route_throughs};
  const MapStats& stats = mapping.stats();
  CHECK(counts == SliceCounts{stats.luts, stats.pairs, stats.route_throughs});
  return counts;
}

const std::string xor_and_gates = ".names a b s\n10 1\n01 1\n.names a b y\n11 1\n";

}  // namespace

TEST_CASE("a select LUT takes only the partners that can leave its slice") {
  const Architecture arch = sliced("xilinx7");
  const auto count = [&](const std::string& outputs, const std::string& cells) {
    return count_slices(with_cells(outputs, xor_and_gates + cells), arch);
  };
  const std::string carry = ".subckt CARRY4 S[0]=s O[0]=o CO[0]=co";
  CHECK(count("y", carry + "\n") == SliceCounts{2, 1, 0});
  CHECK(count("y o", carry + "\n") == SliceCounts{2, 0, 0});
  CHECK(count("y", carry + "\n.subckt FDRE D=o\n") == SliceCounts{2, 1, 0});
  CHECK(count("o", carry + "\n.subckt FDRE D=y\n") == SliceCounts{2, 1, 0});
  CHECK(count("o co", carry + "\n.subckt FDRE D=y\n") == SliceCounts{2, 0, 0});
  CHECK(count("o co", carry + " DI[0]=y\n") == SliceCounts{2, 1, 0});
  CHECK(count("o co", carry + " DI[1]=y\n") == SliceCounts{2, 0, 0});
  CHECK(count("co", carry + " S[1]=y\n") == SliceCounts{2, 0, 0});
  CHECK(count("o y", ".subckt MUXF7 I0=s I1=c S=d O=o\n") == SliceCounts{2, 0, 1});
  // Without a slice the boxes mean nothing.
  CHECK(count_slices(with_cells("co", xor_and_gates + carry + " S[1]=y\n"),
                     load_architecture("6,5,5,0,5")) == SliceCounts{2, 1, 0});
}

TEST_CASE("the flip-flops by which signals leave a carry cell have one control set") {
  const std::string gates = xor_and_gates + ".names c d t\n10 1\n01 1\n.names c d z\n11 1\n" +
                            ".subckt CARRY4 S[0]=s S[1]=t O[0]=o O[1]=p\n";
  const auto pairs = [&](const std::string& outputs, const std::string& first,
                         const std::string& second) {
    const std::string cells =
        fmt::format(".subckt FDRE C=e {}\n.subckt FDRE C=e {}\n", first, second);
    const MapStats stats =
        map(Design::parse(with_cells(outputs, gates + cells)), sliced("xilinx7")).stats();
    CHECK(stats.least_slices == (first.substr(3) == second.substr(3) ? 1 : 2));
    return stats.pairs;
  };
  CHECK(pairs("y z", "D=o CE=f", "D=p CE=f") == 2);
  CHECK(pairs("y z", "D=o CE=f", "D=p CE=g") == 1);
  CHECK(pairs("o p", "D=y R=f", "D=z R=f") == 2);
  CHECK(pairs("o p", "D=y R=f", "D=z R=g") <= 1);
}

TEST_CASE("pairs keep their flip-flops beside them, where that costs no site") {
  // Any two of these fit a site.
  const auto netlist = [](const std::string& enables) {
    std::string body;
    for (std::size_t lut = 0; lut < enables.size(); ++lut) {
      body += fmt::format(".names a b c {0}{1}\n{1:03b} 1\n.subckt FDRE C=d CE={0} D={0}{1}\n",
                          enables[lut], lut);
    }
    return blif_of(map(Design::parse(with_cells("a", body)), sliced("xilinx7")));
  };
  const auto count_pairs = [](const std::string& text, bool are_alike) {
    std::size_t count = 0;
    for (std::size_t at = 0; (at = text.find("# pair ", at)) != text.npos; ++at)
      count += std::size_t{(text[at + 7] == text[at + 10]) == are_alike};
    return count;
  };
  for (const char* enables : {"efgefg", "effgge", "efefgg", "gefefg"})
    CHECK(count_pairs(netlist(enables), true) == 3);
  CHECK(count_pairs(netlist("ef"), false) == 1);
}

TEST_CASE("the least number of slices follows sites, carry cells and control sets") {
  const auto slices = [](const std::string& outputs, const std::string& body, const char* arch) {
    return map(Design::parse(with_cells(outputs, body)), load_architecture(arch))
        .stats()
        .least_slices;
  };
  std::string luts;
  std::string flip_flops;
  for (unsigned index = 0; index < 9; ++index) {
    luts += fmt::format(".outputs y{0}\n.names a b c d e f y{0}\n{0:06b} 1\n{1:06b} 1\n", index,
                        63 - index);
    flip_flops += ".subckt FDRE C=a D=b\n";
  }
  CHECK(slices("a", luts, "artix7") == 3);
  CHECK(slices("a", luts, "versal") == 0);
  CHECK(slices("a", flip_flops, "artix7") == 2);
  CHECK(slices("a", flip_flops + ".subckt FDRE C=a D=b CE=c\n", "artix7") == 3);
  CHECK(slices("o", ".subckt CARRY4 S[0]=a CO[3]=x\n.subckt CARRY4 CI=x S[0]=b O[0]=o\n",
               "artix7") == 2);
}

TEST_CASE("each seat has a LUT of its own or a route-through, which may share its site") {
  const Architecture arch = sliced("xilinx7");
  CHECK(count_slices(
            with_cells("co", xor_and_gates + ".subckt CARRY4 S[0]=s S[1]=s S[2]=c CO[3]=co\n"),
            arch) == SliceCounts{2, 0, 1});
  const std::string shared = with_cells("y", xor_and_gates + ".subckt CARRY4 S[0]=c\n");
  CHECK(count_slices(shared, arch) == SliceCounts{1, 0, 0});
  CHECK_THAT(blif_of(map(Design::parse(shared), arch)), contains_text("# route-through "));
  CHECK(count_slices(
            with_cells("co", ".subckt LUT2 I0=a O=s\n.subckt CARRY4 S[0]=s S[1]=s CO[1]=co\n"),
            arch) == SliceCounts{0, 0, 1});
}

TEST_CASE("nextpnr fills every position itself, with LUTs that nothing else reads") {
  const Architecture arch = sliced("xilinx7", Placer::nextpnr);
  const auto count = [&](const std::string& outputs, const std::string& body) {
    return count_slices(with_cells(outputs, body), arch);
  };
  CHECK(count("y", xor_and_gates + ".subckt CARRY4 S[0]=s\n") == SliceCounts{2, 0, 0});
  CHECK(count("o", xor_and_gates + ".subckt CARRY4 S[0]=s DI[0]=y O[0]=o\n") ==
        SliceCounts{2, 1, 0});
  CHECK(count("s", xor_and_gates + ".subckt CARRY4 S[0]=s\n") == SliceCounts{2, 0, 0});
  CHECK(count("o", ".names zero\n.subckt CARRY4 S[0]=zero S[1]=a O[1]=o\n") ==
        SliceCounts{0, 0, 2});
  // The design's own LUTs follow the same rules.
  const std::string own = ".subckt LUT2 I0=a I1=b O=s\n.subckt CARRY4 O[0]=o ";
  CHECK(count("o", own + "S[0]=s\n") == SliceCounts{0, 0, 0});
  CHECK(count("o s", own + "S[0]=s\n") == SliceCounts{0, 0, 1});
  CHECK(count("o", own + "S[0]=c DI[0]=s\n") == SliceCounts{0, 0, 0});
}

TEST_CASE("under nextpnr five inputs on a select pin need a LUT on the data pin") {
  const Architecture arch = sliced("artix7", Placer::nextpnr);
  const auto design = [](const std::string& data) {
    return with_cells("o",
                      ".names zero\n.names b c d e t\n1111 1\n.names a t s\n10 1\n01 1\n"
                      ".subckt CARRY4 S[0]=s O[0]=o DI[0]=" +
                          data + "\n");
  };
  CHECK(count_slices(design("a"), arch) == SliceCounts{1, 0, 0});
  const Mapping mapping = map(Design::parse(design("a")), arch);
  CHECK_THAT(blif_of(mapping), contains_text("# route-through "));
  CHECK(mapping.stats().depth == 1);
  for (const char* data : {"f", "zero"}) {
    const auto [luts, pairs, route_throughs] = count_slices(design(data), arch);
    CHECK(luts - pairs + route_throughs == 2);
  }
  const std::string bare =
      with_cells("o", ".names a b c d e s\n11111 1\n.subckt CARRY4 S[0]=s O[0]=o DI[0]=a\n");
  CHECK(check(Design::parse(bare), bare, arch).route_throughs == 1);
}

TEST_CASE("under nextpnr a carry that leaves its chain takes a site") {
  const auto route_throughs = [](const std::string& outputs, const std::string& cells) {
    const std::string carry = ".subckt CARRY4 S[0]=s CO[0]=low CO[3]=co\n";
    return count_slices(with_cells(outputs, xor_and_gates + carry + cells),
                        sliced("xilinx7", Placer::nextpnr))[2];
  };
  const std::string next = ".subckt CARRY4 CI=co O[0]=o\n";
  CHECK(route_throughs("o", next) == 0);
  CHECK(route_throughs("o co", next) == 1);
  CHECK(route_throughs("co low", "") == 2);
  CHECK(route_throughs("o", next + ".subckt CARRY4 CYINIT=co\n") == 1);
  CHECK(route_throughs("o", ".subckt CARRY4 CI=low O[0]=o\n") == 1);
}

TEST_CASE("the check refuses a pair that cannot be placed, by its line") {
  const auto fault = [](const std::string& outputs, const std::string& cell, Placer placer) {
    const std::string text = with_cells(outputs, "# pair s y\n" + xor_and_gates + cell);
    try {
      check(Design::parse(text), text, sliced("xilinx7", placer), "out.blif");
    } catch (const Error& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  const std::string prefix = "out.blif:4: this pair cannot be placed: ";
  CHECK(fault("co", ".subckt CARRY4 S[0]=s S[1]=y CO[3]=co\n", Placer::vivado) ==
        prefix + "both need O6");
  CHECK(fault("o y", ".subckt CARRY4 S[0]=s O[0]=o\n", Placer::vivado) ==
        prefix + "the carry chain leaves no output for O5");
  CHECK(fault("o y", ".subckt MUXF7 I0=s O=o\n", Placer::vivado) == prefix + "one feeds a MUXF7");
  CHECK(fault("y", ".subckt CARRY4 S[0]=s\n", Placer::vivado).empty());
  CHECK(fault("y", ".subckt CARRY4 S[0]=s\n", Placer::nextpnr) ==
        prefix + "nextpnr places one of them itself");
}

TEST_CASE("time runs through carry chains, wide multiplexers and memories") {
  Architecture arch = sliced("artix7");
  arch.spare_delay = 0;
  const Mapping mapping = map(Design::parse(with_cells("z", xor_and_gates + R"(
.subckt CARRY4 S[0]=s CO[3]=co
.subckt CARRY4 CI=co O[2]=o
.subckt RAM64X1S A0=o D=z O=r
.subckt MUXF8 S=r O=m
.names m c z
11 1
)")),
                              arch);
  std::vector<std::pair<std::string, double>> steps;
  for (const PathStep& step : mapping.critical_path()) steps.emplace_back(step.net, step.arrival);
  CHECK(steps == decltype(steps){{"a", 300},
                                 {"s", 924},
                                 {"co", 1454},
                                 {"o", 1764},
                                 {"r", 2388},
                                 {"m", 3138},
                                 {"z", 3762}});
  CHECK(mapping.stats().delay == 3762);
  CHECK(mapping.stats().depth == 1);
}

TEST_CASE("shift registers and LUT RAMs deliver late, or else with the flip-flops") {
  const auto delay = [](const Architecture& arch, const std::string& cell) {
    const std::string body = ".subckt " + cell + "=q\n.names q a y\n11 1\n";
    return map(Design::parse(with_cells("y", body)), arch).stats().delay;
  };
  Architecture arch = sliced("artix7");
  CHECK(delay(arch, "SRLC32E Q") == 1470 + 624);
  CHECK(delay(arch, "RAM64X1S A0=b O") == 1150 + 624);
  CHECK(delay(arch, "FDRE Q") == 300 + 624);
  arch.slice->delays = SliceDelays{.launch = 200};
  CHECK(delay(arch, "SRLC32E Q") == 200 + 624);
  CHECK(delay(arch, "RAM64X1S O") == 200 + 624);
  arch.slice->delays->lut_ram = -1;
  CHECK_THROWS_WITH(delay(arch, "FDRE Q"), contains_text("lut_ram_delay is -1"));
}

TEST_CASE("a late memory gives no slack to the paths that start elsewhere") {
  Architecture arch = sliced("artix7");
  arch.spare_delay = 0;
  const Design design = Design::parse(with_cells("s y q", xor_and_gates + ".subckt SRLC32E Q=q\n"));
  CHECK(map(design, arch).stats().delay == 1470);
  CHECK(map(design, arch).stats().pairs == 0);
  MapParams params;
  params.delay = 1470;
  CHECK(map(design, arch, params).stats().pairs == 1);
}

TEST_CASE("a shift register takes one seat of a wide multiplexer") {
  const auto route_throughs = [](const std::string& cells) {
    const std::string shifts = ".subckt SRLC32E Q=p Q31=last\n.subckt SRLC32E D=last Q=q\n";
    return count_slices(with_cells("o", shifts + cells), sliced("artix7"))[2];
  };
  CHECK(route_throughs(".subckt MUXF7 I0=p I1=q S=a O=o\n") == 0);
  CHECK(route_throughs(".subckt MUXF7 I0=p I1=p S=a O=o\n") == 1);
  CHECK(route_throughs(".subckt MUXF7 I0=last I1=q S=a O=o\n") == 1);
  CHECK(route_throughs(".subckt CARRY4 S[0]=p O[0]=o\n") == 1);
}

TEST_CASE("the spare delay lets a pair form on the longest path") {
  Architecture arch = sliced("artix7");
  const Design design = Design::parse(with_cells("s y", xor_and_gates));
  CHECK(map(design, arch).stats().delay == 300 + 774);
  CHECK(map(design, arch).stats().sites == 1);
  arch.spare_delay = 0;
  CHECK(map(design, arch).stats().delay == 300 + 624);
  CHECK(map(design, arch).stats().sites == 2);
}

TEST_CASE("the latest signal takes the fastest pin") {
  Architecture arch;
  arch.pin_delay = {0, 2, 5, 5, 5, 5};
  const Design design = Design::parse(
      ".model top\n.inputs a b c\n.outputs y\n.input_arrival a 1 1\n.input_arrival c 10 10\n"
      ".names a c y\n10 1\n");
  const Mapping mapping = map(design, arch);
  CHECK(mapping.stats().delay == 11);
  CHECK_THAT(blif_of(mapping), contains_text(".names c a y\n01 1\n"));
  CHECK(mapping.critical_path().front().net == "c");
}

TEST_CASE("among Xilinx cells every result is right, placeable and in time", "[property]") {
  const char* const trials = std::getenv("DUALMAP_SLICE_TRIALS");  // NOLINT(concurrency-mt-unsafe)
  std::size_t route_throughs = 0;
  for (std::uint32_t seed = 0; seed < (trials != nullptr ? std::stoul(trials) : 150); ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Placer placer = dice.one_in(3) ? Placer::nextpnr : Placer::vivado;
    Architecture arch = sliced(dice.one_in(3) ? "xilinx7" : "artix7", placer);
    if (dice.one_in(5)) arch.pin_delay = {0, 10, 20, 50, 100, 200};
    if (dice.one_in(5)) arch.pair_trust = 0.5;
    const bool with_loops = dice.one_in(5);
    const Design design =
        Design::parse(make_random_slice_design(dice, dice.between(5, 120), with_loops));
    MapParams params = draw_params(dice, arch);
    params.lut6_2 = params.lut6_2 && placer == Placer::vivado;
    // Mapping checks the rules and the times itself.
    const Mapping mapping = map(design, arch, params);
    const MapStats& stats = mapping.stats();
    mapping.verify();
    route_throughs += stats.route_throughs;
    const std::vector<PathStep> path = mapping.critical_path();
    REQUIRE((path.empty() ? 0 : path.back().arrival) == stats.delay);
    if (params.lut6_2) continue;
    const CheckReport report = check(design, blif_of(mapping), arch);
    REQUIRE(SliceCounts{report.luts, report.pairs, report.route_throughs} ==
            SliceCounts{stats.luts, stats.pairs, stats.route_throughs});
    REQUIRE(report.depth == stats.depth);
    // Under a limit, the search of max effort takes another course.
    if (with_loops || arch.pin_delay[1] > 0 || params.effort == Effort::max) continue;
    params.delay = stats.delay;
    REQUIRE(map(design, arch, params).stats().delay <= stats.delay);
  }
  CHECK(route_throughs > 100);
}

}  // namespace dualmap::testing
