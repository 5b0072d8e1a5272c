// The logic around the latches of one clock, and the signals that no run has told apart.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "base/work.hpp"
#include "network/aig.hpp"

namespace dualmap {

struct StateBit {
  Node node = 0;
  Literal next = 0;
  std::optional<bool> start;
};

/// Inputs of the graph that are no state bit are free.
struct StateMachine {
  Aig aig;
  std::vector<StateBit> bits;
};

/// A bit for each of 64 runs side by side.
using Runs = std::uint64_t;

/// Fills in the values of the gates.
void simulate_gates(const Aig& aig, std::vector<Runs>& values, WorkMeter& meter);

class MachineClasses {
 public:
  /// Makes random runs from the start. Only what depends on a state bit is in a class.
  MachineClasses(const StateMachine& machine, WorkMeter& meter);

  /// The first signal of the node's class, which may be the constant or the node itself.
  [[nodiscard]] Literal first(Node node) const { return firsts_[node]; }
  /// The nodes that are not the first of their class, in order.
  [[nodiscard]] const std::vector<Node>& followers() const { return followers_; }
  /// By input of the graph: values that runs from the start have reached.
  [[nodiscard]] Runs reached(Node input) const { return reached_[input]; }

  /// Splits the classes by the given runs, from these values of the graph's inputs on.
  void follow(std::span<const Runs> inputs, Runs runs);
  void isolate(Node node);
  void isolate_gates();

 private:
  /// Until so many steps in a row have split nothing.
  void run(Runs runs, unsigned patience);
  bool split(Runs runs);
  void advance();

  const StateMachine& machine_;
  WorkMeter& meter_;
  Random random_{1};
  std::vector<Runs> values_;
  std::vector<Runs> reached_;
  std::vector<Literal> firsts_;
  std::vector<Node> followers_;
};

}  // namespace dualmap
