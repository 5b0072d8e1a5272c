// The nodes of a graph that simulation has not told apart. They only suggest what to prove, so the
// optimiser and the proof can share them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "network/subject_graph.hpp"

namespace dualmap {

/// A SubjectGraph without choices, with all that BasicLookalikes asks of a graph.
struct PlainView {
  const SubjectGraph& graph;

  [[nodiscard]] Node num_nodes() const { return graph.num_nodes(); }
  [[nodiscard]] Node first_gate() const { return graph.first_gate; }
  [[nodiscard]] Gate gate(Node node) const { return graph.gates[node]; }
  /// The same function, over fanins that may have smaller cones.
  [[nodiscard]] Gate merged_gate(Node node) const { return graph.gates[node]; }
  /// Whether other nodes may have it as their `previous`.
  static bool is_listed(Node /*node*/) { return true; }
  /// Sees every word of patterns, and says whether more are wanted.
  static bool inspect(std::span<const std::uint64_t> /*values*/) { return true; }
};

template <typename View>
class BasicLookalikes {
 public:
  static constexpr Node none = ~Node{0};

  /// Simulates seeded random patterns.
  explicit BasicLookalikes(View view)
      : view_(std::move(view)),
        values_(view_.num_nodes()),
        digests_(view_.num_nodes()),
        phases_(view_.num_nodes()),
        simulated_at_(view_.num_nodes()) {
    bool wants_more = propagate();
    std::ranges::transform(values_, phases_.begin(), [](Word word) { return word != 0; });
    const std::size_t words = std::clamp(nodes_times_words / values_.size(), min_words, max_words);
    for (unsigned word = 0; word < words && wants_more; ++word) {
      draw_inputs(word);
      wants_more = propagate();
      absorb();
    }
    link();
  }

  /// Takes a pattern, given as the input literals that are true, and some that are close to it.
  /// They wait for others, and are meanwhile simulated only on the cones that are asked about.
  void learn(std::span<const Literal> pattern) {
    if (waiting_bits_ == 0) draw_inputs(random_.next());
    // It takes all the bits that are left, in case no other pattern comes.
    const Word own = ~Word{0} << waiting_bits_;
    for (const Literal input : pattern) {
      Word& values = values_[node_of(input)];
      values = is_inverted(input) ? values & ~own : values | own;
    }
    for (unsigned bit = waiting_bits_ + 1; bit < 64 && !pattern.empty(); ++bit) {
      const Literal flipped = pattern[random_.below(static_cast<std::uint32_t>(pattern.size()))];
      values_[node_of(flipped)] ^= Word{1} << bit;
    }
    waiting_bits_ += bits_per_pattern;
    ++num_learnt_;
    if (waiting_bits_ == 64 || recent_gates_ * cost_of_recent_gate > view_.num_nodes()) catch_up();
  }

  /// Simulates the waiting patterns on the whole graph.
  void catch_up() {
    if (std::exchange(waiting_bits_, 0) == 0) return;
    recent_gates_ = 0;
    work_ += view_.num_nodes();
    propagate();
    absorb();
    // From the top, so that each walk follows links from before this pattern.
    for (Node node = view_.num_nodes(); node-- > 0;) {
      Node& other = previous_[node];
      while (other != none && !look_alike(node, other)) other = previous_[other];
    }
  }

  /// Follows a graph that has dropped nodes, and keeps all that was learned. `origins` has each new
  /// node's old literal. No pattern may be waiting.
  void renumber(std::span<const Literal> origins) {
    for (Node node = 0; node < origins.size(); ++node) {
      digests_[node] = digests_[node_of(origins[node])];
      phases_[node] = phases_[node_of(origins[node])];
    }
    values_.resize(origins.size());
    digests_.resize(origins.size());
    phases_.resize(origins.size());
    link();
  }

  [[nodiscard]] bool look_alike(Node a, Node b) {
    return digests_[a] == digests_[b] && (waiting_bits_ == 0 || recent_value(a) == recent_value(b));
  }
  /// The nearest earlier node that looked like this one before the waiting patterns, or `none`.
  [[nodiscard]] Node previous(Node node) const { return previous_[node]; }
  /// The node's literal that is 0 when all inputs are. Only such literals can be equal.
  [[nodiscard]] Literal normal(Node node) const { return literal_of(node, phases_[node] != 0); }
  /// The gates that it has simulated.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] const View& view() const { return view_; }

 private:
  using Word = std::uint64_t;

  static constexpr std::size_t min_words = 32;
  static constexpr std::size_t max_words = 64;
  static constexpr std::size_t nodes_times_words = 100'000'000;
  static constexpr unsigned bits_per_pattern = 2;
  /// Against a gate in a pass over the whole graph.
  static constexpr std::size_t cost_of_recent_gate = 4;

  [[nodiscard]] Word value(Literal literal) const {
    return values_[node_of(literal)] ^ (Word{0} - Word{is_inverted(literal)});
  }

  /// Of the node's normal literal, on the waiting patterns.
  Word recent_value(Node node) {
    const auto is_current = [&](Node each) {
      return each < view_.first_gate() || simulated_at_[each] == num_learnt_;
    };
    if (!is_current(node)) path_.push_back(node);
    while (!path_.empty()) {
      const Gate gate = view_.merged_gate(path_.back());
      if (!is_current(node_of(gate.a)) || !is_current(node_of(gate.b))) {
        path_.push_back(node_of(is_current(node_of(gate.a)) ? gate.b : gate.a));
        continue;
      }
      values_[path_.back()] = gate.apply(value(gate.a), value(gate.b));
      simulated_at_[path_.back()] = num_learnt_;
      path_.pop_back();
      ++recent_gates_;
      work_ += cost_of_recent_gate;
    }
    return value(normal(node));
  }

  /// Uniform patterns almost never set a wide AND or run a long carry. So in most words ones are
  /// rare, or common, or an input mostly repeats the one before it.
  void draw_inputs(unsigned word) {
    const unsigned kind = word % 4;
    const unsigned skew = kind == 0 ? 0 : 1 + word / 4 % 6;
    for (Node input = 1; input < view_.first_gate(); ++input) {
      Word rare = random_.next64();
      for (unsigned i = 0; i < skew; ++i) rare &= random_.next64();
      values_[input] = kind == 2 ? ~rare : rare;
      if (kind == 3) values_[input] ^= input == 1 ? random_.next64() : values_[input - 1];
    }
  }

  bool propagate() {
    const Node end = view_.num_nodes();
    for (Node node = view_.first_gate(); node < end; ++node) {
      const Gate gate = view_.gate(node);
      values_[node] = gate.apply(value(gate.a), value(gate.b));
    }
    return view_.inspect(values_);
  }

  void absorb() {
    for (Node node = 0; node < digests_.size(); ++node) {
      const Word mixed = digests_[node] ^ value(normal(node));
      const Word spread = (mixed ^ mixed >> 32U) * 0x9E3779B97F4A7C15;
      digests_[node] = spread ^ spread >> 29U;
    }
  }

  void link() {
    previous_.assign(view_.num_nodes(), none);
    std::vector<Node> latest(std::bit_ceil(std::size_t{2} * view_.num_nodes()), none);
    for (Node node = 0; node < view_.num_nodes(); ++node) {
      if (!view_.is_listed(node)) continue;
      std::size_t slot = digests_[node] & (latest.size() - 1);
      while (latest[slot] != none && !look_alike(latest[slot], node)) {
        slot = (slot + 1) & (latest.size() - 1);
      }
      previous_[node] = std::exchange(latest[slot], node);
    }
  }

  View view_;
  Random random_{1};
  std::vector<Word> values_;
  std::vector<Word> digests_;
  std::vector<std::uint8_t> phases_;
  std::vector<Node> previous_;
  unsigned waiting_bits_ = 0;
  std::uint32_t num_learnt_ = 0;
  std::vector<std::uint32_t> simulated_at_;  // The count of patterns that each value is for.
  std::size_t recent_gates_ = 0;             // Simulated since the last whole pass.
  std::uint64_t work_ = 0;
  std::vector<Node> path_;
};

}  // namespace dualmap
