#include "abc9/walk.hpp"

#include <cstddef>

namespace dualmap {

InputsFirstWalk walk_inputs_first(const AdjacencyList& inputs) {
  enum class State : std::uint8_t { unseen, on_path, done };
  struct Visit {
    std::uint32_t vertex = 0;
    std::size_t inputs_read = 0;
  };
  InputsFirstWalk walk;
  std::vector<State> states(inputs.num_vertices(), State::unseen);
  std::vector<Visit> path;
  const auto reach = [&](std::uint32_t vertex) {
    if (states[vertex] == State::on_path) walk.loop_heads.push_back(vertex);
    if (states[vertex] != State::unseen) return;
    states[vertex] = State::on_path;
    path.push_back({vertex, 0});
  };
  for (std::uint32_t root = 0; root < states.size(); ++root) {
    for (reach(root); !path.empty();) {
      const std::uint32_t vertex = path.back().vertex;
      if (path.back().inputs_read < inputs[vertex].size()) {
        reach(inputs[vertex][path.back().inputs_read++]);
        continue;
      }
      states[vertex] = State::done;
      walk.order.push_back(vertex);
      path.pop_back();
    }
  }
  return walk;
}

}  // namespace dualmap
