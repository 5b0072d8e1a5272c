#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/adjacency_list.hpp"

namespace dualmap {

/// Finishes each vertex of a graph once, after its inputs. It keeps its own stack, as a circuit may
/// be deeper than the thread's.
class DepthFirstWalk {
 public:
  static constexpr std::uint32_t no_input = ~std::uint32_t{0};

  explicit DepthFirstWalk(std::size_t num_vertices) : states_(num_vertices) {}

  /// Finishes what `root` needs, and then `root`. `input_at(vertex, index)` is asked for index 0,
  /// 1, ... until it gives no_input, each time after the input before is finished. For an input
  /// that closes a loop, `on_loop(vertex, index)` is called instead.
  template <typename InputAt, typename OnLoop, typename Finish>
  void visit(std::uint32_t root, InputAt input_at, OnLoop on_loop, Finish finish) {
    for (enter(root); !path_.empty();) {
      auto [vertex, index] = path_.back();
      std::uint32_t input = input_at(vertex, index);
      while (input != no_input && states_[input] == State::finished)
        input = input_at(vertex, ++index);
      path_.back().second = index + 1;
      if (input == no_input) {
        finish(vertex);
        states_[vertex] = State::finished;
        path_.pop_back();
      } else if (states_[input] == State::on_path) {
        on_loop(vertex, index);
      } else {
        enter(input);
      }
    }
  }

  /// The same for listed inputs, of which it passes over those that close a loop.
  template <typename Finish>
  void visit(std::uint32_t root, const AdjacencyList& inputs, Finish finish) {
    const auto input_at = [&](std::uint32_t vertex, std::uint32_t index) {
      return index < inputs[vertex].size() ? inputs[vertex][index] : no_input;
    };
    const auto pass_over = [](std::uint32_t, std::uint32_t) {};
    visit(root, input_at, pass_over, finish);
  }

 private:
  enum class State : std::uint8_t { unseen, on_path, finished };

  void enter(std::uint32_t vertex) {
    if (states_[vertex] != State::unseen) return;
    states_[vertex] = State::on_path;
    path_.emplace_back(vertex, 0);
  }

  std::vector<State> states_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> path_;  // Each with its next input.
};

}  // namespace dualmap
