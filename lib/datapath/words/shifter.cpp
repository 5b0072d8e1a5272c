#include "datapath/words/shifter.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "base/reversed.hpp"
#include "datapath/words/survey.hpp"

namespace dualmap {
namespace {

constexpr std::size_t longest_rotation_amount = 10;

using Values = std::map<Node, bool>;

/// A bus's value, which stops growing at a size beyond all words. Unset if a net is unknown.
std::optional<std::size_t> value_of(const Bus& bus, const Values& values) {
  std::size_t value = 0;
  for (const Literal net : Reversed(bus)) {
    const auto known = values.find(node_of(net));
    if (known == values.end()) return {};
    value = std::min<std::size_t>(2 * value + std::size_t{known->second != is_inverted(net)},
                                  2 * widest_word);
  }
  return value;
}

/// Enters the outputs of a sum, as far as its operands are known.
void evaluate_sum(const Word& sum, Values& values) {
  std::optional<std::size_t> total = value_of({sum.carry}, values);
  for (std::size_t bit = 0; total && bit < sum.outputs.size(); ++bit) {
    const std::optional<std::size_t> a = value_of({bit_or(sum.a, bit)}, values);
    const std::optional<std::size_t> b = value_of({bit_or(sum.b, bit)}, values);
    if (!a || !b) return;
    *total += *a + *b;
    if (sum.outputs[bit] != literal_false) values[node_of(sum.outputs[bit])] = *total % 2 == 1;
    *total /= 2;
  }
}

class RotationFinder {
 public:
  explicit RotationFinder(const WordNetwork& network) : network_(network), survey_(network) {}

  /// The inverse of the OR of each output of the two. Empty unless only those read the first.
  [[nodiscard]] Bus find_ors(std::size_t first, std::size_t second) const {
    Bus ors;
    for (std::size_t bit = 0; bit < survey_.widths[first]; ++bit) {
      const Literal a = network_.words[first].outputs[bit];
      const Literal b = bit_or(network_.words[second].outputs, bit);
      ors.push_back(survey_.is_read(a) ? network_.aig.find_and(invert(a), invert(b))
                                       : literal_false);
      if (survey_.is_read(a) && (ors.back() == no_literal || b == literal_false ||
                                 !survey_.is_read(ors.back()) || survey_.readers[node_of(a)] != 1))
        return {};
    }
    return ors;
  }

  /// For every amount of the first, that of the second is the rest of the width, or both are 0.
  [[nodiscard]] bool complete_each_other(const Word& first, const Word& second,
                                         std::size_t width) const {
    if (first.b.size() > longest_rotation_amount) return false;
    for (std::size_t pattern = 0; pattern < std::size_t{1} << first.b.size(); ++pattern) {
      Values values = {{0, false}};
      for (std::size_t bit = 0; bit < first.b.size(); ++bit)
        values.emplace(node_of(first.b[bit]), (pattern >> bit & 1U) != 0);
      for (const Literal net : second.b) {
        const std::uint32_t source = survey_.word_of[node_of(net)];
        if (!values.contains(node_of(net)) && source != no_word &&
            network_.words[source].kind == WordKind::add)
          evaluate_sum(network_.words[source], values);
      }
      const std::optional<std::size_t> rest = value_of(second.b, values);
      const std::size_t amount = value_of(first.b, values).value_or(0);
      if (!rest || (amount == 0 ? *rest != 0 && *rest < width : amount + *rest != width))
        return false;
    }
    return true;
  }

  /// The word whose amount leads; none if the OR of the two is no rotation.
  [[nodiscard]] std::optional<std::size_t> find_leader(std::size_t first,
                                                       std::size_t second) const {
    const Word& a = network_.words[first];
    const Word& b = network_.words[second];
    if (a.kind == b.kind || a.a != b.a || a.carry != literal_false || b.carry != literal_false ||
        survey_.widths[first] > a.a.size())
      return {};
    if (complete_each_other(a, b, a.a.size())) return first;
    return complete_each_other(b, a, a.a.size()) ? std::optional(second) : std::nullopt;
  }

 private:
  const WordNetwork& network_;
  Survey survey_;
};

void make_rotation(Word& rotation, const Word& shift) {
  const bool is_left = shift.kind == WordKind::shl;
  const std::size_t width = shift.a.size();
  const std::size_t reach = (std::size_t{1} << shift.b.size()) - 1;
  rotation = {
      .kind = WordKind::shr, .outputs = rotation.outputs, .box = rotation.box, .is_altered = true};
  for (std::size_t bit = 0; bit < width + reach; ++bit)
    rotation.a.push_back(shift.a[(bit + (is_left ? reach * (width - 1) : 0)) % width]);
  for (const Literal net : shift.b) rotation.b.push_back(invert_if(net, is_left));
}

}  // namespace

std::size_t count_stages(const Word& shift, std::size_t width) {
  const std::size_t span = shift.kind == WordKind::shl ? width : shift.a.size();
  return std::min<std::size_t>(shift.b.size(), std::bit_width(std::max<std::size_t>(span, 1) - 1));
}

/// The longest step comes first, since it leaves the fewest bits to the others.
Bus add_shifter(Draft& draft, const Word& shift, std::size_t width) {
  ShiftWindow window = window_of(draft, shift, width, count_stages(shift, width));
  Bus& bits = window.bits;
  for (std::size_t stage = window.offset.size(); stage-- > 0;) {
    const std::size_t step = std::size_t{1} << stage;
    for (std::size_t bit = 0; bit + step < bits.size(); ++bit)
      bits[bit] = draft.add_mux(window.offset[stage], bits[bit + step], bits[bit]);
    bits.resize(bits.size() - step);
  }
  return bits;
}

std::optional<WordNetwork> join_rotations(const WordNetwork& network) {
  std::vector<std::size_t> shifts;
  for (std::size_t index = 0; index < network.words.size(); ++index) {
    if (is_shift(network.words[index].kind)) shifts.push_back(index);
  }
  // Copying rebuilds the table that finds gates.
  std::optional<WordNetwork> hashed = shifts.size() < 2 ? std::nullopt : network.with({});
  if (!hashed) return {};
  const RotationFinder finder(*hashed);
  WordNetwork joined = *hashed;
  Replacements replacements;
  for (const std::size_t host : shifts) {
    for (const std::size_t other : shifts) {
      if (joined.words[host].is_altered || joined.words[other].is_altered) continue;
      const std::optional<std::size_t> leader = finder.find_leader(host, other);
      const Bus ors = leader ? finder.find_ors(host, other) : Bus();
      if (ors.empty()) continue;
      make_rotation(joined.words[host], hashed->words[leader.value_or(host)]);
      for (std::size_t bit = 0; bit < ors.size(); ++bit) {
        if (ors[bit] != literal_false)
          replacements[node_of(ors[bit])] = invert(joined.words[host].outputs[bit]);
      }
    }
  }
  return replacements.empty() ? std::nullopt : joined.with(std::move(replacements));
}

}  // namespace dualmap
