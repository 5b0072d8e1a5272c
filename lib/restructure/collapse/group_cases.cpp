#include "restructure/collapse/group_cases.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "restructure/collapse/copy_logic.hpp"

namespace dualmap {
namespace {

constexpr std::size_t most_own_inputs = 4;
/// An input is an output's own if so many times as many outputs of the group do without it.
constexpr std::size_t own_input_rarity = 5;

/// The usual function, and then that under each word.
using Row = std::vector<Bdd>;

/// A word under which the usual logic is right gets that, so that it needs no case of its own.
std::vector<Row> list_rows(const std::vector<Bdd>& sinks, std::size_t num_outputs) {
  std::vector<Row> rows;
  for (std::size_t output = 0; output < num_outputs; ++output) {
    Row& row = rows.emplace_back(1, sinks[output]);
    for (std::size_t own = num_outputs + 2 * output; own < sinks.size(); own += 2 * num_outputs)
      row.push_back(sinks[own] == sinks[own + 1] ? row.front() : sinks[own]);
  }
  return rows;
}

class RowSplitter {
 public:
  explicit RowSplitter(BddManager& manager) : manager_(manager) {}

  /// False if the manager's limits are passed.
  bool split(const std::vector<Row>& rows, bool takes_own_inputs) {
    std::vector<std::set<std::uint32_t>> supports;
    std::map<std::uint32_t, std::size_t> uses;
    for (const Row& row : rows) {
      for (const std::uint32_t variable : supports.emplace_back(manager_.support(row)))
        ++uses[variable];
    }
    for (std::size_t index = 0; index < rows.size(); ++index) {
      std::set<std::uint32_t>& own = supports[index];
      std::erase_if(own, [&](std::uint32_t variable) {
        return uses[variable] * (own_input_rarity + 1) > rows.size();
      });
      if (!takes_own_inputs || own.size() > most_own_inputs) own.clear();
      if (!add_output(rows[index], own)) return false;
    }
    return true;
  }

  std::vector<ChoiceOfLists> outputs;
  std::vector<Row> distinct_rows;

 private:
  bool add_output(const Row& whole, const std::set<std::uint32_t>& own) {
    ChoiceOfLists& output = outputs.emplace_back();
    std::vector<Row> rows = {whole};
    for (const std::uint32_t variable : own) {
      output.own_inputs.push_back(Aig::input(variable));
      for (const Row& row : std::exchange(rows, {})) {
        for (const bool value : {false, true}) {
          rows.push_back(manager_.fix_variable(row, variable, value));
          if (std::ranges::count(rows.back(), no_bdd) > 0) return false;
        }
      }
    }
    for (Row& row : rows) {
      const bool flips = is_inverted(row.front());
      for (Bdd& function : row) function = invert_if(function, flips);
      const auto [known, is_new] = indices_.try_emplace(row, distinct_rows.size());
      if (is_new) distinct_rows.push_back(row);
      output.lists.push_back(literal_of(known->second, flips));
    }
    return true;
  }

  BddManager& manager_;
  std::map<Row, Node> indices_;
};

}  // namespace

// Each output's usual logic, and then its own and its usual logic under each word.
LutNetwork build_cofactors(const Aig& aig, const SparseCode& code, const GroupCone& cone,
                           WorkMeter& meter) {
  const auto is_reader = [&](std::uint32_t sink) {
    return code.usual[sink] != aig.outputs()[sink];
  };
  if (std::ranges::none_of(cone.sinks, is_reader)) return cone.network;
  std::vector<Literal> roots;
  for (const std::uint32_t sink : cone.sinks) roots.push_back(code.usual[sink]);
  // Where the two are the same, any two equal values will do.
  for (const std::uint32_t sink : cone.sinks) {
    for (const Literal root : {aig.outputs()[sink], code.usual[sink]})
      roots.push_back(is_reader(sink) ? root : literal_false);
  }
  Aig logic = copy_outputs(aig, roots);
  std::vector<Literal> values = logic.outputs();
  roots.assign(values.begin() + std::ssize(cone.sinks), values.end());
  values.resize(cone.sinks.size());
  for (const BusBits& word : code.words) {
    std::ranges::copy(add_cofactors(logic, roots, code.bus, code.bits, word, meter),
                      std::back_inserter(values));
  }
  Aig narrow(static_cast<std::uint32_t>(cone.sources.size()));
  std::vector<Literal> inputs(aig.first_and(), literal_false);
  for (std::uint32_t source = 0; source < narrow.num_inputs(); ++source)
    inputs[node_of(Aig::input(cone.sources[source]))] = Aig::input(source);
  values = copy_logic(logic, std::move(values), narrow, std::move(inputs));
  return gates_as_luts(narrow, values);
}

GroupCases list_cases(Collapsed& cofactors, std::size_t num_outputs) {
  const std::vector<Row> rows = list_rows(cofactors.sinks(), num_outputs);
  RowSplitter split(cofactors.manager());
  RowSplitter whole(cofactors.manager());
  whole.split(rows, false);
  const bool pays =
      split.split(rows, true) && split.distinct_rows.size() < whole.distinct_rows.size();
  RowSplitter& best = pays ? split : whole;
  GroupCases group{.outputs = std::move(best.outputs), .lists = {}};
  std::unordered_map<Bdd, std::size_t> indices;
  std::vector<Bdd> functions;
  for (const Row& row : best.distinct_rows) {
    CaseList& cases = group.lists.emplace_back();
    for (std::size_t place = 0; place < row.size(); ++place) {
      const auto [index, is_new] = indices.try_emplace(row[place], functions.size());
      if (is_new) functions.push_back(row[place]);
      const auto known = std::ranges::find(cases, index->second, &Case::function);
      Case& each = known == cases.end() ? cases.emplace_back(Case{index->second}) : *known;
      if (place > 0) each.words.push_back(place - 1);
    }
  }
  cofactors.replace_sinks(std::move(functions));
  return group;
}

}  // namespace dualmap
