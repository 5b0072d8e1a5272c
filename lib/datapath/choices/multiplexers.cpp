#include "datapath/choices/multiplexers.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "base/reversed.hpp"

namespace dualmap {
namespace {

constexpr std::size_t most_cases = 20;
constexpr std::size_t cases_per_lut = 4;

/// Above all, the levels of LUTs that a select line takes.
unsigned select_cost(std::size_t variables, bool is_new) {
  return static_cast<unsigned>(
      100 * (std::size_t{variables > 1} + (variables - 1) / truth_variables) +
      20 * std::size_t{is_new} + variables);
}

}  // namespace

Multiplexers::Multiplexers(Aig& aig, const Trees& trees, Controls& controls, Node surveyed_nodes)
    : aig_(aig), trees_(trees), controls_(controls), diagrams_(controls.diagrams()) {
  for (Node node = 0; node < surveyed_nodes; ++node) {
    const Bdd function = controls.function_of(literal_of(node));
    if (function == no_bdd) continue;
    const Bdd plain = literal_of(node_of(function));
    if (selects_.emplace(plain, literal_of(node, is_inverted(function))).second && node != 0 &&
        trees.parent(node) == 0)
      given_selects_.push_back(plain);
  }
}

MuxCases Multiplexers::merge_equal(const MuxCases& cases) {
  MuxCases merged;
  for (const MuxCase& next : cases) {
    if (next.when == literal_false) continue;
    const auto same = std::ranges::find(merged, next.value, &MuxCase::value);
    if (same == merged.end()) {
      merged.push_back(next);
    } else {
      same->when = diagrams_.disjoin(same->when, next.when);
    }
  }
  return merged;
}

std::map<Node, MuxCases> Multiplexers::read_tree(Node root) {
  std::map<Node, MuxCases> tables;
  const auto cases_of = [&](Literal net) -> MuxCases {
    if (const Bdd function = controls_.function_of(net); function != no_bdd)
      return {{function, literal_true}, {invert(function), literal_false}};
    if (trees_.parent(node_of(net)) == 0) return {{literal_true, net}};
    const auto table = tables.find(node_of(net));
    MuxCases cases = table == tables.end() ? MuxCases() : table->second;
    for (MuxCase& one : cases) one.value = invert_if(one.value, is_inverted(net));
    return cases;
  };
  for (const Node gate : trees_.gates(root)) {
    MuxCases products;
    const MuxCases seconds = cases_of(aig_.fanin1(gate));
    for (const MuxCase& first : cases_of(aig_.fanin0(gate))) {
      for (const MuxCase& second : seconds) {
        const Bdd both = diagrams_.conjoin(first.when, second.when);
        if (both != literal_false)
          products.push_back({both, aig_.add_and(first.value, second.value)});
      }
    }
    products = merge_equal(products);
    if (!products.empty() && products.size() <= most_cases &&
        std::ranges::count(products, no_bdd, &MuxCase::when) == 0)
      tables.emplace(gate, std::move(products));
  }
  return tables;
}

/// The later nets go first, since they tend to be the deeper ones.
Bdd Multiplexers::drop_variables(Bdd on, Bdd off) {
  for (const std::set<std::uint32_t> all = diagrams_.support({on, off});
       const std::uint32_t variable : Reversed(all)) {
    const std::vector<Bdd> low = diagrams_.fix_variable({on, off}, variable, false);
    const std::vector<Bdd> high = diagrams_.fix_variable({on, off}, variable, true);
    const Bdd wider_on = diagrams_.disjoin(low[0], high[0]);
    const Bdd wider_off = diagrams_.disjoin(low[1], high[1]);
    if (controls_.overlap(wider_on, wider_off)) continue;
    on = wider_on;
    off = wider_off;
  }
  return on;
}

/// The cheapest line that is 1 in the states `on`, and 0 in the states `off`.
Multiplexers::Select Multiplexers::separate(Bdd on, Bdd off) {
  const auto [known, is_new] = separations_.try_emplace({on, off});
  Select& best = known->second;
  if (!is_new) return best;
  if (controls_.overlap(on, off)) {
    has_failed_ = true;
    return best;
  }
  best.function = drop_variables(on, off);
  best.cost = select_cost(diagrams_.support({best.function}).size(), true);
  for (const Bdd given : given_selects_) {
    for (const Bdd line : {given, invert(given)}) {
      if (controls_.overlap(on, invert(line)) || controls_.overlap(off, line)) continue;
      const unsigned cost = select_cost(diagrams_.support({line}).size(), false);
      if (cost < best.cost) best = {line, cost};
    }
  }
  return best;
}

/// The recursion goes once through each variable.
Literal Multiplexers::build_select(Bdd function) {
  const Bdd plain = literal_of(node_of(function));
  if (!selects_.contains(plain)) {
    const Literal high = build_select(diagrams_.high(plain));
    const Literal low = build_select(diagrams_.low(plain));
    const Literal select = literal_of(controls_.variables()[diagrams_.top_variable(plain)]);
    selects_[plain] = high == literal_true  ? aig_.add_or(select, low)
                      : low == literal_true ? aig_.add_or(invert(select), high)
                                            : aig_.add_mux(select, high, low);
  }
  return invert_if(selects_[plain], is_inverted(function));
}

/// Of two to four cases. One line chooses between the first two and the rest, and one within both.
MuxCase Multiplexers::choose_in_one_lut(MuxCases cases) {
  const bool is_pair = cases.size() == 2;
  cases.resize(cases_per_lut);
  const auto either = [&](unsigned a, unsigned b) {
    return diagrams_.disjoin(cases[a].when, cases[b].when);
  };
  if (is_pair) {
    const Literal line = build_select(separate(cases[0].when, cases[1].when).function);
    return {either(0, 1), aig_.add_mux(line, cases[0].value, cases[1].value)};
  }
  using Code = std::array<unsigned, cases_per_lut>;
  constexpr std::array<Code, 6> codes = {
      {{0, 1, 2, 3}, {0, 1, 3, 2}, {0, 2, 1, 3}, {0, 2, 3, 1}, {1, 2, 0, 3}, {1, 2, 3, 0}}};
  const auto lines = [&](const Code& code) {
    return std::pair(separate(either(code[0], code[1]), either(code[2], code[3])),
                     cases.back().when == literal_false
                         ? separate(cases[code[0]].when, cases[code[1]].when)
                         : separate(either(code[0], code[2]), either(code[1], code[3])));
  };
  const Code code = std::ranges::min(codes, {}, [&](const Code& tried) {
    return lines(tried).first.cost + lines(tried).second.cost;
  });
  const Literal outer = build_select(lines(code).first.function);
  const Literal inner = build_select(lines(code).second.function);
  const auto half = [&](const MuxCase& first, const MuxCase& second) {
    if (first.when == literal_false || second.when == literal_false)
      return (first.when == literal_false ? second : first).value;
    return aig_.add_mux(inner, first.value, second.value);
  };
  const Literal first_half = half(cases[code[0]], cases[code[1]]);
  const Literal second_half = half(cases[code[2]], cases[code[3]]);
  return {diagrams_.disjoin(either(0, 1), either(2, 3)),
          aig_.add_mux(outer, first_half, second_half)};
}

Literal Multiplexers::choose(const MuxCases& cases) {
  MuxCases left = merge_equal(cases);
  // The same order for all bits of a bus. A constant takes no pin, so it joins the last LUT.
  std::ranges::sort(left, {}, [](const MuxCase& one) {
    return std::tuple(node_of(one.value) == 0, one.when, one.value);
  });
  while (left.size() > 1) {
    const auto end =
        left.begin() + static_cast<std::ptrdiff_t>(std::min(left.size(), cases_per_lut));
    const MuxCase chosen = choose_in_one_lut({left.begin(), end});
    left.erase(left.begin(), end);
    left.insert(
        std::ranges::find_if(left, [](const MuxCase& one) { return node_of(one.value) == 0; }),
        chosen);
  }
  return left.empty() ? literal_false : left.front().value;
}

}  // namespace dualmap
