// A model of DSP48E1, from UG479, and of what DSP48E2 has in common with it. It holds the modes
// that Yosys infers: sums, never the logic unit or a computed carry. Any other gives unknown
// results.
#include <string>
#include <utility>

#include "simulation/scope.hpp"

namespace dualmap::sim {
namespace {

constexpr std::size_t result_bits = 48;

class DspBuilder {
 public:
  explicit DspBuilder(const CellView& view)
      : view_(view),
        schematic_(view.scope.schematic),
        clock_(invertible_pin(view, "CLK")[0]),
        factor_bits_(view.cell.type.ends_with('1') ? 25 : 27),
        result_(schematic_.add_wires(result_bits)) {}

  void build() {
    const Operand a = add_operand("A", 30);
    const Operand b = add_operand("B", 18);
    const Word mode = stage("OPMODEREG", "CECTRL", "RSTCTRL", invertible_pin(view_, "OPMODE", 9));
    const Word c = stage("CREG", "CEC", "RSTC", view_.in("C", result_bits));
    const Word cascade = view_.in("PCIN", result_bits);
    const Word fed_back = view_.cell.number("PREG", 1) != 0 ? result_ : none();
    const auto lowered = [](const Word& word) {
      return resized(slice(word, 17, 31), result_bits, true);
    };
    const Word zero(result_bits, low);
    const Word x =
        pick(slice(mode, 0, 2), {zero, multiply(a, b), fed_back, joined(b.second, a.second)});
    const Word y = pick(slice(mode, 2, 2), {zero, zero, inverse(zero), c});
    const Word z = pick(slice(mode, 4, 3), {zero, cascade, fed_back, c, fed_back, lowered(cascade),
                                            lowered(fed_back), none()});
    add_results(x, y, z, any_of(schematic_, joined(slice(mode, 7, 2), view_.in("CARRYINSEL"))));
  }

 private:
  /// After the first and after the second of its registers.
  using Operand = std::pair<Word, Word>;

  static Word none() { return Word(result_bits, unknown); }

  /// A register, unless the parameter leaves it out.
  Word stage(const std::string& parameter, const std::string& enable, const std::string& reset,
             Word data) {
    if (view_.cell.number(parameter, 1) == 0) return data;
    for (Net& net : data)
      net = schematic_.add_flip_flop(low, clock_, view_.bit(enable), net, view_.bit(reset));
    return data;
  }

  Operand add_operand(const std::string& name, std::size_t width) {
    const bool is_cascaded = view_.cell.parameter(name + "_INPUT").text == "CASCADE";
    const Word data = view_.in(is_cascaded ? name + "CIN" : name, width);
    const bool has_two = view_.cell.number(name + "REG", 1) == 2;
    Word first = stage(name + "REG", "CE" + name + "1", "RST" + name, data);
    Word second = stage(name + "REG", "CE" + name + "2", "RST" + name, has_two ? first : data);
    view_.out(name + "COUT",
              has_two && view_.cell.number(name + "CASCREG", 1) == 1 ? first : second);
    return {std::move(first), std::move(second)};
  }

  Word pick(const Word& index, const std::vector<Word>& choices) {
    Word result;
    for (std::size_t bit = 0; bit < result_bits; ++bit) {
      Word table;
      for (const Word& choice : choices) table.push_back(choice[bit]);
      result.push_back(look_up(schematic_, table, index));
    }
    return result;
  }

  Word multiply(const Operand& a, const Operand& b) {
    const Word mode =
        stage("INMODEREG", "CEINMODE", "RSTINMODE", invertible_pin(view_, "INMODE", 5));
    const Word zero(factor_bits_, low);
    Word factor = choose(schematic_, mode[1], zero,
                         resized(choose(schematic_, mode[0], a.first, a.second), factor_bits_));
    if (view_.cell.parameter("USE_DPORT").text == "TRUE") {
      const Word d = stage("DREG", "CED", "RSTD", view_.in("D", factor_bits_));
      const Word total = sum(schematic_, choose(schematic_, mode[2], d, zero),
                             choose(schematic_, mode[3], inverse(factor), factor), mode[3]);
      factor = stage("ADREG", "CEAD", "RSTD", resized(total, factor_bits_));
    }
    const std::size_t width = factor_bits_ + b.second.size();
    const Word other = choose(schematic_, mode[4], b.first, b.second);
    const Word result =
        product(schematic_, resized(factor, width, true), resized(other, width, true));
    return resized(stage("MREG", "CEM", "RSTM", result), result_bits, true);
  }

  void add_results(const Word& x, const Word& y, Word z, Net has_other_mode) {
    const Word mode =
        stage("ALUMODEREG", "CEALUMODE", "RSTALUMODE", invertible_pin(view_, "ALUMODE", 4));
    const std::string& simd = view_.cell.parameter("USE_SIMD").text;
    const std::size_t lane = simd == "FOUR12" ? 12 : simd == "TWO24" ? 24 : result_bits;
    Net carry =
        stage("CARRYINREG", "CECARRYIN", "RSTALLCARRYIN", invertible_pin(view_, "CARRYIN"))[0];
    z = choose(schematic_, mode[0], inverse(z), z);
    Word total;
    Word carries;
    for (std::size_t first = 0; first < result_bits; first += lane) {
      const Word addend =
          resized(sum(schematic_, slice(x, first, lane), slice(y, first, lane)), lane);
      const Word own = sum(schematic_, addend, slice(z, first, lane), std::exchange(carry, low));
      total = joined(total, slice(own, 0, lane));
      carries.resize(total.size() / 12 - 1, unknown);
      carries.push_back(schematic_.differ(own.back(), schematic_.both(mode[0], mode[1])));
    }
    total = choose(schematic_, any_of(schematic_, {has_other_mode, mode[2], mode[3]}), none(),
                   choose(schematic_, mode[1], inverse(total), total));
    schematic_.drive(result_, stage("PREG", "CEP", "RSTP", total));
    view_.out("P", result_);
    view_.out("PCOUT", result_);
    view_.out("CARRYOUT", stage("PREG", "CEP", "RSTP", carries));
    add_pattern_detector(total);
  }

  void add_pattern_detector(const Word& total) {
    const Word pattern = view_.parameter("PATTERN", result_bits);
    const Word mask = view_.cell.parameters.contains("MASK") ? view_.parameter("MASK", result_bits)
                                                             : resized(Word(46, high), result_bits);
    Word matches = {high, high};
    for (std::size_t i = 0; i < result_bits; ++i) {
      const Net differs = schematic_.differ(total[i], pattern[i]);
      matches[0] = schematic_.both(matches[0], schematic_.either(mask[i], inverse(differs)));
      matches[1] = schematic_.both(matches[1], schematic_.either(mask[i], differs));
    }
    matches = stage("PREG", "CEP", "RSTP", matches);
    const Word before = stage("PREG", "CEP", "RSTP", matches);
    const Net has_left = inverse(any_of(schematic_, matches));
    view_.out("PATTERNDETECT", {matches[0]});
    view_.out("PATTERNBDETECT", {matches[1]});
    view_.out("OVERFLOW", {schematic_.both(before[0], has_left)});
    view_.out("UNDERFLOW", {schematic_.both(before[1], has_left)});
  }

  const CellView& view_;
  Schematic& schematic_;
  Net clock_;
  std::size_t factor_bits_;
  Word result_;
};

}  // namespace

bool add_dsp(const CellView& view) {
  if (view.cell.type != "\\DSP48E1" && view.cell.type != "\\DSP48E2") return false;
  DspBuilder(view).build();
  return true;
}

}  // namespace dualmap::sim
