#include <fmt/format.h>

#include <array>
#include <functional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "check/opened_cells.hpp"
#include "datapath/chains.hpp"
#include "dualmap/dualmap.hpp"
#include "forms/choose_forms.hpp"
#include "random_params.hpp"
#include "read_support.hpp"
#include "word_designs.hpp"

namespace dualmap::chains_test {
namespace {

using read_test::read_text;
using testing::artix7;
using testing::Dice;

const std::string adder_ports = ".model dualmap_adder\n.inputs A B CI\n.outputs Y CO\n";
const std::string adder_box = adder_ports + ".blackbox\n.end\n";

/// The cells as plain logic, which the reader inlines: a reference apart from the product's checks.
std::string cells_as_logic() {
  std::string text = adder_ports +
                     ".names A B CI Y\n100 1\n010 1\n001 1\n111 1\n"
                     ".names A B CI CO\n11- 1\n1-1 1\n-11 1\n.end\n";
  for (const char* name : {"MUXF7", "MUXF8"}) {
    text += fmt::format(".model {}\n.inputs I0 I1 S\n.outputs O\n", name) +
            ".names I0 I1 S O\n1-0 1\n-11 1\n.end\n";
  }
  text += ".model CARRY4\n.inputs CI CYINIT\n.names CI CYINIT c\n00 0\n";
  for (unsigned bit = 0; bit < 4; ++bit) {
    text += fmt::format(
        ".inputs S[{0}] DI[{0}]\n.outputs O[{0}] CO[{0}]\n.names S[{0}] {1} O[{0}]\n10 1\n01 1\n"
        ".names S[{0}] {1} DI[{0}] CO[{0}]\n11- 1\n0-1 1\n",
        bit, bit == 0 ? "c" : fmt::format("CO[{}]", bit - 1));
  }
  return text + ".end\n";
}

/// Sums, counters and comparisons among gates and latches: with constant and inverted operands,
/// twins, open pins, and carries that are read on the way.
class AdderDesigner {
 public:
  explicit AdderDesigner(Dice& dice) : dice_(dice) {}

  std::string design() && {
    std::string inputs;
    for (unsigned count = dice_.between(6, 24); count > 0; --count)
      inputs += ' ' + publish(fresh());
    for (unsigned step = dice_.between(2, 5); step > 0; --step) add_chain();
    std::string outputs = ' ' + gate();
    for (const std::string& net : nets_) outputs += dice_.one_in(2) ? ' ' + net : "";
    return fmt::format(".model top\n.inputs{}\n.outputs{}\n.names zero\n.names one\n1\n{}.end\n",
                       inputs, outputs, body_);
  }

 private:
  std::string fresh() { return fmt::format("w{}", names_++); }
  std::string publish(const std::string& net) { return nets_.emplace_back(net); }
  std::string pick() { return nets_[dice_.below(nets_.size())]; }
  std::string constant() { return dice_.one_in(2) ? "zero" : "one"; }

  std::string gate() {
    constexpr std::array covers = {"0-- 1\n", "10- 1\n01- 1\n", "1-0 1\n-11 1\n", "00- 0\n"};
    std::string net = fresh();
    body_ += ".names";
    for (int pin = 0; pin < 3; ++pin) body_ += ' ' + pick();
    body_ += ' ' + net + '\n' + covers[dice_.below(covers.size())];
    return net;
  }

  std::string operand(unsigned constants_in) {
    if (dice_.one_in(constants_in)) return constant();
    return dice_.one_in(3) ? gate() : pick();
  }

  void add_chain() {
    const unsigned constants_in = dice_.one_in(3) ? 1 : 8;
    std::vector<std::string> operands(dice_.between(1, 14));
    for (std::string& pins : operands) {
      pins = " A=" + operand(12);
      pins += " B=" + operand(constants_in);
    }
    const std::string start = dice_.one_in(3) ? pick() : constant();
    for (unsigned twins = dice_.one_in(4) ? 2 : 1; twins > 0; --twins) {
      const bool has_sums = !dice_.one_in(3);
      std::string carry = start;
      for (const std::string& pins : operands) {
        body_ += fmt::format(".subckt dualmap_adder{} CI={}", pins, carry);
        if (has_sums) body_ += " Y=" + publish(fresh());
        body_ += " CO=" + (carry = fresh()) + '\n';
        if (&pins == &operands.back() || dice_.one_in(10)) publish(carry);
      }
      body_ += ".latch " + gate() + ' ';
      body_ += publish(fresh()) + " 0\n";
    }
  }

  Dice& dice_;
  unsigned names_ = 0;
  std::vector<std::string> nets_;
  std::string body_;
};

std::string random_adders(std::uint32_t seed) {
  Dice dice(seed);
  return AdderDesigner(dice).design();
}

/// Three outputs without structure.
std::string random_table(unsigned inputs) {
  Dice dice(inputs);
  std::string names;
  for (unsigned input = 0; input < inputs; ++input) names += fmt::format(" x{}", input);
  std::string text = ".model top\n.inputs" + names + "\n.outputs y0 y1 y2\n";
  for (unsigned output = 0; output < 3; ++output) {
    text += fmt::format(".names{} y{}\n", names, output);
    for (unsigned row = 0; row < 1U << inputs; ++row) {
      if (dice.one_in(2)) text += fmt::format("{:0{}b} 1\n", row, inputs);
    }
  }
  return text + ".end\n";
}

/// Returns the netlist's top model, after comparing it with the design as plain logic.
std::string map_and_compare(const std::string& top, const Architecture& arch,
                            const MapParams& params) {
  const Mapping mapping = map(Design::parse(top + adder_box), arch, params);
  mapping.verify();
  std::ostringstream out;
  mapping.write(out);
  std::string netlist = out.str().substr(0, out.str().find(".end\n")) + ".end\n";
  const Circuit given = read_text(top + cells_as_logic());
  const Circuit built = read_text(netlist + cells_as_logic());
  for (unsigned round = 0; round < 10; ++round)
    REQUIRE(read_test::behaviour(built, round) == read_test::behaviour(given, round));
  return netlist;
}

std::size_t count_cells(const std::string& netlist, const std::string& model) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = netlist.find(".subckt " + model, at)) != netlist.npos; ++at)
    ++count;
  return count;
}

TEST_CASE("adders keep their function under any target and options", "[datapath][property]") {
  std::size_t with_cells = 0;
  for (std::uint32_t seed = 0; seed < 36; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Architecture arch = seed % 6 == 5
                                  ? load_architecture("versal")
                                  : artix7(seed % 2 == 0 ? Placer::vivado : Placer::nextpnr);
    MapParams params = testing::draw_params(dice, arch);
    params.lut6_2 = false;
    params.wide_muxes = dice.one_in(2);
    if (dice.one_in(4)) params.goal = Goal::area;
    const std::string netlist = map_and_compare(random_adders(seed), arch, params);
    CHECK(count_cells(netlist, "dualmap_adder") == 0);
    if (!arch.slice) CHECK(count_cells(netlist, "") == 0);
    with_cells += std::size_t{count_cells(netlist, "CARRY4") > 0};
  }
  CHECK(with_cells > 15);
}

TEST_CASE("every form of a chain is proved, also those that no trial keeps", "[datapath]") {
  for (std::uint32_t seed = 100; seed < 124; ++seed) {
    CAPTURE(seed);
    const Circuit design = read_text(random_adders(seed) + adder_box);
    const ChainBuilder builder(design, artix7(seed % 2 == 0 ? Placer::vivado : Placer::nextpnr), 6);
    for (unsigned choice = 0; choice < 5; ++choice) {
      const std::vector<ChainForm> forms(builder.usual_forms().size(),
                                         {choice == 4, (choice & 1U) != 0, (choice & 2U) != 0});
      CHECK_NOTHROW(check_forms(design, std::vector{builder.build(forms)}, true));
    }
  }
}

/// A sum of two words.
std::string plain_adder(unsigned width) {
  std::string text = ".model top\n.inputs c0\n";
  for (unsigned bit = 0; bit < width; ++bit) {
    text += fmt::format(
        ".inputs a{0} b{0}\n.outputs y{0}\n"
        ".subckt dualmap_adder A=a{0} B=b{0} CI=c{0} Y=y{0} CO=c{1}\n",
        bit, bit + 1);
  }
  return text + ".end\n";
}

TEST_CASE("a wrong form is caught", "[datapath]") {
  const Circuit design = read_text(plain_adder(24) + adder_box);
  std::vector<Circuit> forms = choose_forms(design, artix7(), {}).steps;
  REQUIRE(forms.at(0).boxes.size() == 6);
  Circuit& form = forms[0];
  const std::uint32_t select = form.boxes[2].pins[2].terminal;
  const Literal right = form.aig.outputs()[select];

  SECTION("by simulation, if it is often wrong") {
    form.aig.set_output(select, invert(right));
    CHECK_THROWS_WITH(check_forms(design, forms, false), contains_text("output 'y8' is"));
  }
  SECTION("by the proof, if one pattern shows it") {
    Literal rare = literal_true;
    for (std::uint32_t input = 0; input < design.num_primary_inputs; ++input)
      rare = form.aig.add_and(rare, invert_if(Aig::input(input), input % 3 == 0));
    form.aig.set_output(select, form.aig.add_xor(right, rare));
    CHECK(check_forms(design, forms, false).has_value());
    CHECK_THROWS_WITH(check_forms(design, forms, true), contains_text("failed its check"));
  }
  SECTION("if it adds a cell without a known meaning") {
    form.box_models.at(0).name = "CARRY8";
    CHECK_THROWS_WITH(check_forms(design, forms, false), contains_text("a CARRY8 was added"));
  }
}

TEST_CASE("tables go into wide multiplexers, but only when asked", "[datapath]") {
  MapParams params;
  params.prove = true;
  CHECK(count_cells(map_and_compare(random_table(8), artix7(), params), "MUXF") == 0);
  params.wide_muxes = true;
  for (const unsigned inputs : {7U, 8U}) {
    const std::string netlist = map_and_compare(random_table(inputs), artix7(), params);
    CHECK(count_cells(netlist, "MUXF7") == 3 * (inputs - 6));
    CHECK(count_cells(netlist, "MUXF8") == 3 * (inputs - 7));
  }

  const Circuit design = read_text(random_table(8));
  std::vector<Circuit> forms = choose_forms(design, artix7(), params).steps;
  std::vector<BoxPin>& pins = forms.at(0).boxes.at(0).pins;
  std::swap(pins[0].terminal, pins[1].terminal);
  CHECK_THROWS_WITH(check_forms(design, forms, true), contains_text("failed its check"));
}

TEST_CASE("the target and the options reach the choice of forms", "[datapath]") {
  using Change = std::function<void(Architecture&, MapParams&)>;
  const std::vector<std::pair<const char*, Change>> changes = {
      {"delays", [](Architecture& arch, MapParams&) { arch.delay.fill(774); }},
      {"costs", [](Architecture& arch, MapParams&) { arch.dual_cost = 1.9; }},
      {"goal", [](Architecture&, MapParams& params) { params.goal = Goal::area; }},
      {"effort", [](Architecture&, MapParams& params) { params.effort = Effort::fast; }},
      {"optimize", [](Architecture&, MapParams& params) { params.optimize = true; }},
      {"lut6_2", [](Architecture&, MapParams& params) { params.lut6_2 = true; }}};
  const auto outline = [](const Circuit& design, const Change& change) {
    Architecture arch = artix7();
    MapParams params;
    params.wide_muxes = true;
    change(arch, params);
    const Circuit form = choose_forms(design, arch, params).steps.back();
    return std::pair(form.boxes.size(), form.aig.outputs());
  };
  for (const auto& [name, change] : changes) {
    bool has_effect = false;
    for (std::uint32_t seed = 0; seed < 100 && !has_effect; ++seed) {
      const Circuit design = read_text(random_adders(seed) + adder_box);
      has_effect = outline(design, change) != outline(design, [](Architecture&, MapParams&) {});
    }
    CAPTURE(name);
    CHECK(has_effect);
  }
}

TEST_CASE("adders on a loop, or with other pins, are refused", "[datapath]") {
  const std::string head = ".model top\n.inputs a\n.outputs y\n.subckt dualmap_adder A=a ";
  CHECK_THROWS_WITH(map(Design::parse(head + "B=y Y=y\n.end\n" + adder_box), artix7()),
                    contains_text("combinational loop through a dualmap_adder and 'y'"));
  CHECK_THROWS_WITH(
      map(Design::parse(head + "S=y\n.end\n" + adder_ports + ".outputs S\n.blackbox\n.end\n")),
      contains_text("but no output 'S'"));
}

}  // namespace
}  // namespace dualmap::chains_test
