#include "datapath/choices/trees.hpp"

#include <algorithm>

namespace dualmap {

Trees::Trees(const Aig& aig, const Survey& survey)
    : parents_(survey.nodes), gates_(survey.nodes), leaves_(survey.nodes), reading_(survey.nodes) {
  std::vector<Node> root_of(survey.nodes);
  for (Node node = survey.nodes; node-- > aig.first_and();) {
    if (survey.readers[node] == 0) continue;
    const Node root = root_of[node] = parents_[node] == 0 ? node : root_of[parents_[node]];
    gates_[root].push_back(node);
    for (const Node input : {node_of(aig.fanin0(node)), node_of(aig.fanin1(node))}) {
      if (aig.is_and(input) && survey.readers[input] == 1) {
        parents_[input] = node;
      } else {
        leaves_[root].push_back(input);
      }
    }
  }
  for (Node root = aig.first_and(); root < survey.nodes; ++root) {
    if (gates_[root].empty()) continue;
    roots_.push_back(root);
    std::ranges::reverse(gates_[root]);
    std::ranges::sort(leaves_[root]);
    for (const Node leaf : leaves_[root]) {
      if (reading_[leaf].empty() || reading_[leaf].back() != root) reading_[leaf].push_back(root);
    }
  }
}

}  // namespace dualmap
