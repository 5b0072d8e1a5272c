#include "slice_designs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

namespace dualmap::testing {
namespace {

class SliceDesigner {
 public:
  SliceDesigner(Dice& dice, bool with_loops) : dice_(dice), with_loops_(with_loops) {}

  std::string design(unsigned steps) && {
    std::string inputs;
    for (unsigned count = dice_.between(3, 12); count > 0; --count) inputs += ' ' + add_net();
    for (unsigned step = 0; step < steps; ++step) dice_.one_in(6) ? add_cell() : add_gate();
    std::string outputs = " last";
    body_ += fmt::format(".names {} last\n0 1\n", nets_.back());
    for (const std::string& net : nets_) outputs += dice_.one_in(7) ? ' ' + net : "";
    return fmt::format(".model top\n.inputs{}\n.outputs{}\n.names zero\n.names one\n1\n{}.end\n{}",
                       inputs, outputs, body_, xilinx_models());
  }

 private:
  std::string add_net() { return nets_.emplace_back(fmt::format("w{}", nets_.size())); }

  std::string pick() {
    const std::size_t reach =
        dice_.one_in(4) ? nets_.size() : std::min<std::size_t>(nets_.size(), 8);
    return nets_[nets_.size() - 1 - dice_.below(reach)];
  }

  /// Often a gate of its own, as in an adder.
  std::string pick_for_pin() {
    if (dice_.one_in(12)) return dice_.one_in(2) ? "zero" : "one";
    if (with_loops_ && dice_.one_in(12)) return "last";
    if (dice_.one_in(2)) return pick();
    std::string net = fmt::format("own{}", own_nets_++);
    write_gate(net);
    return net;
  }

  void write_gate(const std::string& output) {
    constexpr std::array covers = {"11- 1\n", "10- 1\n01- 1\n",        "1-0 1\n-11 1\n",
                                   "00- 0\n", "11- 1\n1-1 1\n-11 1\n", "0-- 1\n"};
    body_ += ".names";
    for (int pin = 0; pin < 3; ++pin) body_ += ' ' + pick();
    body_ += fmt::format(" {}\n{}", output, covers[dice_.below(covers.size())]);
  }

  void add_gate() {
    write_gate(fmt::format("w{}", nets_.size()));
    add_net();
  }

  void add_box(const char* model, const std::vector<std::string>& inputs,
               const std::vector<std::string>& outputs, const std::string& more = "") {
    std::string line = fmt::format(".subckt {}{}", model, more);
    for (const std::string& pin : inputs) line += fmt::format(" {}={}", pin, pick_for_pin());
    for (const std::string& pin : outputs) line += fmt::format(" {}={}", pin, add_net());
    body_ += line + '\n';
  }

  void add_carry() {
    std::vector<std::string> inputs = {"CYINIT"};
    std::vector<std::string> outputs;
    std::string more = carry_.empty() ? "" : " CI=" + carry_;
    carry_ = fmt::format("carry{}", own_nets_++);
    more += " CO[3]=" + carry_;
    std::string registers;
    for (unsigned bit = 0; bit < 4; ++bit) {
      inputs.push_back(fmt::format("S[{}]", bit));
      if (!dice_.one_in(8)) inputs.push_back(fmt::format("DI[{}]", bit));
      if (bit < 3 && dice_.one_in(5)) outputs.push_back(fmt::format("CO[{}]", bit));
      if (dice_.one_in(3)) {
        more += fmt::format(" O[{}]={}_{}", bit, carry_, bit);
        registers += fmt::format(".subckt FDRE D={0}_{1} Q={0}_q{1}{2}\n", carry_, bit,
                                 dice_.one_in(3) ? " CE=" + pick() : "");
      } else if (!dice_.one_in(4)) {
        outputs.push_back(fmt::format("O[{}]", bit));
      }
    }
    add_box("CARRY4", inputs, outputs, more);
    body_ += registers;
  }

  void add_cell() {
    switch (dice_.below(8)) {
      case 0:
        return add_box("MUXF7", {"I0", "I1", "S"}, {"O"});
      case 1:
        return add_box("LUT2", {"I0", "I1"}, {"O"});
      case 2:
        return dice_.one_in(2) ? add_box("RAM64X1S", {"A0", "A1", "D"}, {"O"})
                               : add_box("SRLC32E", {"A[0]", "D"}, {"Q31", "Q"});
      case 3:
      case 4:
        return dice_.one_in(2) ? add_box("FDRE", {"D"}, {"Q"}) : add_box("FDRE", {"D", "R"}, {"Q"});
      default:
        return add_carry();
    }
  }

  Dice& dice_;
  bool with_loops_;
  std::vector<std::string> nets_;
  std::string body_;
  std::string carry_;
  unsigned own_nets_ = 0;
};

}  // namespace

std::string xilinx_models() {
  constexpr std::array<std::array<const char*, 3>, 7> models = {
      {{"CARRY4", "CI CYINIT S[0] S[1] S[2] S[3] DI[0] DI[1] DI[2] DI[3]",
        "O[0] O[1] O[2] O[3] CO[0] CO[1] CO[2] CO[3]"},
       {"MUXF7", "I0 I1 S", "O"},
       {"MUXF8", "I0 I1 S", "O"},
       {"FDRE", "C CE D R", "Q"},
       {"LUT2", "I0 I1", "O"},
       {"SRLC32E", "A[0] D", "Q Q31"},
       {"RAM64X1S", "A0 A1 D", "O"}}};
  std::string text;
  for (const auto& [name, inputs, outputs] : models) {
    text +=
        fmt::format(".model {}\n.inputs {}\n.outputs {}\n.blackbox\n.end\n", name, inputs, outputs);
  }
  return text;
}

std::string make_random_slice_design(Dice& dice, unsigned steps, bool with_loops) {
  return SliceDesigner(dice, with_loops).design(steps);
}

}  // namespace dualmap::testing
