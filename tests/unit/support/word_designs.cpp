#include "word_designs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <utility>

namespace dualmap::testing {
namespace {

class WordDesigner {
 public:
  explicit WordDesigner(Dice& dice) : dice_(dice) {}

  std::string design() && {
    for (unsigned count = 0; count < 3; ++count)
      inputs_.push_back(design_.input(dice_.between(2, 4)));
    select_ = design_.input(2);
    for (unsigned count = dice_.between(1, 2); count > 0; --count)
      design_.output(value(dice_.between(4, 8), 3));
    return design_.text();
  }

 private:
  Nets plain(unsigned width) {
    if (dice_.one_in(8)) return constant_nets(dice_.below(256), width);
    return resized(inputs_[dice_.below(inputs_.size())], width, dice_.one_in(3));
  }

  /// A result of another width, at times moved or inverted.
  Nets operand(unsigned width, unsigned depth) {
    if (depth == 0 || dice_.one_in(4)) return plain(width);
    Nets nets = value(dice_.one_in(2) ? width : dice_.between(3, width + 1), depth - 1);
    if (dice_.one_in(8)) nets.insert(nets.begin(), "zero");
    if (dice_.one_in(8)) {
      if (dice_.one_in(2)) design_.output({nets.front()});
      nets.erase(nets.begin());
    }
    nets = resized(nets, width, dice_.one_in(2));
    return dice_.one_in(5) ? design_.inverted(nets) : nets;
  }

  Nets value(unsigned width, unsigned depth) {
    switch (dice_.below(10)) {
      case 0:
        return design_.word("mul", plain(width), plain(width), width);
      case 1:
        return distance(width);
      case 2:
        return conditional_sums(width);
      case 3:
      case 4:
        return alternatives(width, depth);
      default:
        const Nets a = operand(width, depth);
        const Nets b = operand(width, depth);
        const std::array<std::string, 3> carries = {"zero", "one", select_[0]};
        return design_.word("add", a, b, width, carries[dice_.below(carries.size())]);
    }
  }

  Nets distance(unsigned width) {
    const unsigned bits = dice_.between(3, width);
    const Nets a = resized(inputs_[0], bits);
    const Nets b = resized(inputs_[1], bits);
    const bool is_swapped = dice_.one_in(4);
    const Nets not_less = {design_.word("add", a, design_.inverted(b), bits + 1, "one").back()};
    const Nets up = design_.difference(a, b, width);
    const Nets down = design_.difference(b, a, width);
    return design_.choose(not_less, is_swapped ? std::vector{up, down} : std::vector{down, up});
  }

  Nets conditional_sums(unsigned width) {
    Nets total = plain(width);
    for (const std::string& condition : inputs_[2]) {
      const Nets step = plain(width);
      const Nets next = dice_.one_in(3) ? design_.difference(total, step, width)
                                        : design_.word("add", total, step, width);
      total = design_.choose({condition}, {total, next});
    }
    return total;
  }

  Nets rotation(unsigned width) {
    const Nets amount = resized(inputs_[0], 2);
    const Nets data = plain(width);
    const Nets rest =
        design_.difference(constant_nets(width - unsigned{dice_.one_in(6)}, 5), amount, 5);
    const bool is_left = dice_.one_in(2);
    return design_.bitwise({design_.word("shl", data, is_left ? amount : rest, width),
                            design_.word("shr", data, is_left ? rest : amount, width)},
                           "00 0\n");
  }

  /// Mostly operators of one family, which can share.
  Nets alternatives(unsigned width, unsigned depth) {
    static const std::array<Nets, 4> families = {
        Nets{"add"}, {"mul"}, {"div", "mod", "sdiv", "smod"}, {"shl", "shr"}};
    const Nets& family = families[dice_.one_in(2) ? 0 : dice_.below(families.size())];
    const bool shifts = family.front() == "shl";
    std::vector<Nets> cases;
    for (unsigned count = 0; count < 4; ++count) {
      const std::string& kind = family[dice_.below(family.size())];
      const unsigned own = dice_.one_in(3) ? dice_.between(3, width) : width;
      if (dice_.one_in(4)) {
        cases.push_back(shifts ? rotation(width) : operand(width, depth / 2));
        continue;
      }
      const Nets a = kind == "add" ? operand(own, depth / 2) : plain(own);
      const Nets b = plain(shifts ? dice_.between(1, 4) : own);
      const bool has_carry = (shifts || kind == "add") && dice_.one_in(2);
      cases.push_back(resized(design_.word(kind, a, b, own, has_carry ? a.back() : "zero"), width));
    }
    return design_.choose(select_, cases);
  }

  Dice& dice_;
  WordDesign design_;
  std::vector<Nets> inputs_;
  Nets select_;
};

}  // namespace

Architecture artix7(Placer placer) {
  Architecture arch = load_architecture("artix7");
  arch.slice = Slice{placer, arch.slice.value_or(Slice{}).delays};
  return arch;
}

Architecture target_for(std::uint32_t seed) {
  return seed % 3 == 2 ? load_architecture("versal")
                       : artix7(seed % 3 == 0 ? Placer::vivado : Placer::nextpnr);
}

Nets resized(Nets nets, std::size_t width, bool is_signed) {
  nets.resize(width, is_signed && !nets.empty() ? std::string(nets.back()) : "zero");
  return nets;
}

Nets constant_nets(std::int64_t value, unsigned width) {
  Nets nets;
  for (unsigned bit = 0; bit < width; ++bit)
    nets.emplace_back((value >> bit & 1) != 0 ? "one" : "zero");
  return nets;
}

Nets WordDesign::input(unsigned width) {
  Nets nets(width);
  for (std::string& net : nets) body_ += ".inputs " + (net = fresh()) + '\n';
  return nets;
}

void WordDesign::output(const Nets& nets) {
  for (const std::string& net : nets) {
    const std::string port = gate({net}, "1 1\n");
    body_ += ".outputs " + port + '\n';
  }
}

Nets WordDesign::word(const std::string& kind, const Nets& a, const Nets& b, unsigned width,
                      const std::string& carry, const Nets& given) {
  Nets outputs(width);
  for (std::string& net : outputs) net = fresh();
  std::set<std::string>& pins = pins_["dualmap_" + kind];
  body_ += ".subckt dualmap_" + kind;
  const auto connect = [&](const std::string& pin, const std::string& net) {
    pins.insert(pin);
    body_ += fmt::format(" {}={}", pin, net);
  };
  for (const auto& [port, nets] :
       std::map<char, Nets>{{'A', a}, {'B', b}, {'G', given}, {'Y', outputs}}) {
    for (std::size_t bit = 0; bit < nets.size(); ++bit)
      connect(fmt::format("{}[{}]", port, bit), nets[bit]);
  }
  if (carry != "zero") connect("CI", carry);
  body_ += '\n';
  return outputs;
}

Nets WordDesign::difference(const Nets& a, const Nets& b, unsigned width) {
  return word("add", a, inverted(resized(b, width)), width, "one");
}

std::string WordDesign::full_adder(const std::string& a, const std::string& b, std::string& carry) {
  std::string sum = fresh();
  const std::string carry_in = std::exchange(carry, fresh());
  pins_["dualmap_adder"] = {"A", "B", "CI", "Y", "CO"};
  body_ +=
      fmt::format(".subckt dualmap_adder A={} B={} CI={} Y={} CO={}\n", a, b, carry_in, sum, carry);
  return sum;
}

std::string WordDesign::gate(const Nets& inputs, const std::string& rows) {
  std::string net = fresh();
  body_ += fmt::format(".names {} {}\n{}", fmt::join(inputs, " "), net, rows);
  return net;
}

Nets WordDesign::bitwise(const std::vector<Nets>& buses, const std::string& rows) {
  Nets results;
  for (std::size_t bit = 0; bit < buses.front().size(); ++bit) {
    Nets inputs;
    for (const Nets& bus : buses) inputs.push_back(bus[bit]);
    results.push_back(gate(inputs, rows));
  }
  return results;
}

Nets WordDesign::choose(const Nets& select, const std::vector<Nets>& cases) {
  Nets result = constant_nets(0, static_cast<unsigned>(cases.front().size()));
  for (std::size_t index = 0; index < cases.size(); ++index) {
    const std::string line = gate(select, fmt::format("{:0{}b} 1\n", index, select.size()));
    result = bitwise({result, cases[index], Nets(result.size(), line)}, "1-- 1\n-11 1\n");
  }
  return result;
}

std::string WordDesign::text() const {
  std::string text = ".model top\n.names zero\n.names one\n1\n" + body_ + ".end\n";
  for (const auto& [model, pins] : pins_) {
    text += ".model " + model + '\n';
    for (const std::string& pin : pins)
      text += (pin[0] == 'Y' || pin == "CO" ? ".outputs " : ".inputs ") + pin + '\n';
    text += ".blackbox\n.end\n";
  }
  return text;
}

std::string make_random_word_design(Dice& dice) { return WordDesigner(dice).design(); }

}  // namespace dualmap::testing
