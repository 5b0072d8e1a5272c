#include "datapath/parity/xor_networks.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "network/subject_graph.hpp"

namespace dualmap {
namespace {

/// These bound the work. The proof of the result follows sums of twice this width.
constexpr std::size_t widest_row = 512;
constexpr std::size_t most_rows = 512;
constexpr unsigned gate_levels_per_lut = 3;
/// A network that is forecast a little larger may still map smaller, or much faster.
constexpr double forecast_margin = 1.15;
/// In a row of adders each sum is the parity of many carries, but the carries need its inner XORs
/// too.
constexpr double least_private_share = 0.75;

struct LinearForm {
  std::vector<Node> inputs;  ///< Ascending.
  bool is_inverted = false;
};

/// The XORs of a graph.
class XorSurvey {
 public:
  explicit XorSurvey(const Aig& aig)
      : first_gate_(aig.first_and()),
        gates_(aig.num_nodes()),
        xor_readers_(aig.num_nodes()),
        is_result_(aig.num_nodes()),
        widths_(aig.num_nodes(), 1) {
    for (const Literal output : aig.outputs()) is_result_[node_of(output)] = true;
    for (Node node = aig.num_nodes(); node-- > first_gate_;) {
      if (!is_result_[node] && xor_readers_[node] == 0) continue;
      gates_[node] = recognise_gate(aig, node);
      for (const Node input : inputs_of(node)) {
        xor_readers_[input] += unsigned{is_xor(node)};
        if (!is_xor(node)) is_result_[input] = true;
      }
    }
    for (Node node = first_gate_; node < aig.num_nodes(); ++node) {
      if (is_xor(node))
        widths_[node] = std::min(widths_[inputs_of(node)[0]] + widths_[inputs_of(node)[1]],
                                 unsigned{widest_row});
    }
  }

  [[nodiscard]] bool is_xor(Node node) const { return gates_[node].kind == GateKind::xor_gate; }
  [[nodiscard]] std::array<Node, 2> inputs_of(Node node) const {
    return {node_of(gates_[node].a), node_of(gates_[node].b)};
  }

  /// The XORs that something else reads, that one LUT may not hold, and that are mostly made of
  /// XORs which nothing else reads.
  [[nodiscard]] std::vector<Node> list_wide_results(unsigned lut_size) const {
    std::vector<Node> results;
    std::vector<std::pair<float, float>> below(gates_.size());  // The private XORs, and all.
    for (Node node = first_gate_; node < gates_.size(); ++node) {
      if (!is_xor(node)) continue;
      auto& [own, all] = below[node] = {1, 1};
      for (const Node input : inputs_of(node)) {
        own += below[input].first - static_cast<float>(is_xor(input) && is_result_[input]);
        all += below[input].second;
      }
      own = own / all * std::min<float>(all, widest_row);
      all = std::min<float>(all, widest_row);
      if (is_result_[node] && widths_[node] > lut_size && own >= least_private_share * all)
        results.push_back(node);
    }
    return results;
  }

  /// Of these and the XORs below them. One that is too wide has none, nor have those above it.
  [[nodiscard]] std::map<Node, LinearForm> find_forms(const std::vector<Node>& results) const {
    std::map<Node, LinearForm> forms;
    for (const Node node : list_cone(results)) {
      LinearForm form{.inputs = {}, .is_inverted = is_inverted(gates_[node].a ^ gates_[node].b)};
      const bool is_known = std::ranges::all_of(
          inputs_of(node), [&](Node input) { return !is_xor(input) || forms.contains(input); });
      if (!is_known) continue;
      for (const Node input : inputs_of(node)) {
        const LinearForm part = is_xor(input) ? forms[input] : LinearForm{{input}};
        std::ranges::set_symmetric_difference(std::exchange(form.inputs, {}), part.inputs,
                                              std::back_inserter(form.inputs));
        form.is_inverted ^= part.is_inverted;
      }
      if (form.inputs.size() <= widest_row) forms.emplace(node, std::move(form));
    }
    return forms;
  }

  /// Each tree of XORs is packed by itself.
  [[nodiscard]] double forecast_sites(const std::vector<Node>& results, unsigned lut_size) const {
    double sites = 0;
    std::map<Node, std::size_t> open;
    for (const Node node : list_cone(results)) {
      std::size_t inputs = 0;
      for (const Node input : inputs_of(node)) inputs += open.contains(input) ? open[input] : 1;
      if (xor_readers_[node] == 1 && !is_result_[node]) {
        open[node] = inputs;
        continue;
      }
      for (; inputs > lut_size; inputs -= lut_size - 1) ++sites;
      sites += sites_of_sum(inputs, lut_size);
    }
    return sites;
  }

 private:
  /// The XORs, ascending.
  [[nodiscard]] std::vector<Node> list_cone(std::vector<Node> cone) const {
    std::set<Node> seen(cone.begin(), cone.end());
    for (std::size_t next = 0; next < cone.size(); ++next) {
      for (const Node input : inputs_of(cone[next])) {
        if (is_xor(input) && seen.insert(input).second) cone.push_back(input);
      }
    }
    return {seen.begin(), seen.end()};
  }

  Node first_gate_;
  std::vector<Gate> gates_;
  std::vector<unsigned> xor_readers_;
  std::vector<bool> is_result_;
  std::vector<unsigned> widths_;  // With repeated inputs.
};

/// Joins the results that have an input in common, as far as the groups stay small enough.
std::vector<std::vector<Node>> group_results(const std::vector<Node>& results,
                                             const std::map<Node, LinearForm>& forms) {
  std::map<Node, std::vector<Node>> results_of_input;
  for (const Node result : results) {
    for (const Node input : forms.at(result).inputs) results_of_input[input].push_back(result);
  }
  std::vector<std::vector<Node>> groups;
  std::set<Node> left(results.begin(), results.end());
  while (!left.empty()) {
    std::vector<Node>& group = groups.emplace_back(1, left.extract(left.begin()).value());
    for (std::size_t next = 0; next < group.size(); ++next) {
      for (const Node input : forms.at(group[next]).inputs) {
        for (const Node other : std::exchange(results_of_input[input], {})) {
          if (group.size() < most_rows && left.erase(other) > 0) group.push_back(other);
        }
      }
    }
  }
  return groups;
}

Literal add_xor_tree(Aig& aig, std::vector<Literal> nets) {
  for (std::size_t next = 0; next + 1 < nets.size(); next += 2)
    nets.push_back(aig.add_xor(nets[next], nets[next + 1]));
  return nets.back();
}

}  // namespace

XorNetworks::XorNetworks(const Aig& aig, unsigned lut_size) : lut_size_(lut_size) {
  const XorSurvey survey(aig);
  std::vector<Node> results = survey.list_wide_results(lut_size);
  if (results.size() < 2) return;
  const std::map<Node, LinearForm> forms = survey.find_forms(results);
  std::erase_if(results,
                [&](Node node) { return !forms.contains(node) || forms.at(node).inputs.empty(); });
  const std::vector<std::uint32_t> levels = aig.count_levels();
  for (const std::vector<Node>& group : group_results(results, forms)) {
    if (group.size() < 2) continue;
    Network& network = networks_.emplace_back();
    network.sites = survey.forecast_sites(group, lut_size);
    std::map<Node, std::uint32_t> columns;
    for (const Node result : group) {
      network.results.push_back(literal_of(result, forms.at(result).is_inverted));
      ColumnList& row = network.matrix.rows.emplace_back();
      for (const Node input : forms.at(result).inputs) {
        const auto [column, is_new] =
            columns.try_emplace(input, static_cast<std::uint32_t>(columns.size()));
        if (is_new) network.inputs.push_back(input);
        row.push_back(column->second);
      }
    }
    // Inputs that come much earlier than the last count alike, which keeps their weights in range.
    constexpr unsigned most_lead = 8;
    const auto level_of = [&](Node node) {
      return (levels[node] + gate_levels_per_lut - 1) / gate_levels_per_lut;
    };
    const unsigned floor =
        std::max(level_of(std::ranges::max(network.inputs, {}, level_of)), most_lead) - most_lead;
    for (const Node input : network.inputs)
      network.matrix.levels.push_back(std::max(level_of(input), floor) - floor);
  }
}

XorNetworks::Rebuilt XorNetworks::rebuild(Aig& aig, unsigned slack) const {
  Rebuilt rebuilt;
  for (const Network& network : networks_) {
    const ParityNetwork sums = share_sums(network.matrix, lut_size_, slack);
    if (sums.sites >= forecast_margin * network.sites) continue;
    rebuilt.saved_sites += network.sites - sums.sites;
    std::vector<Literal> nets;
    for (const Node input : network.inputs) nets.push_back(literal_of(input));
    for (const ColumnList& sum : sums.sums) {
      std::vector<Literal> operands;
      for (const std::uint32_t column : sum) operands.push_back(nets[column]);
      nets.push_back(add_xor_tree(aig, std::move(operands)));
    }
    for (std::size_t row = 0; row < network.results.size(); ++row) {
      const Literal old = network.results[row];
      rebuilt.replacements[node_of(old)] = invert_if(nets[sums.results[row]], is_inverted(old));
    }
  }
  return rebuilt;
}

}  // namespace dualmap
