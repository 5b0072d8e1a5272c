// A structurally hashed and-inverter graph. Node 0 is the constant 0, the inputs follow, and every
// AND comes after its fanins, so a loop over the ids is a topological walk.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace dualmap {

using Node = std::uint32_t;
/// Twice a node, plus one if inverted, as in AIGER.
using Literal = std::uint32_t;

inline constexpr Literal literal_false = 0;
inline constexpr Literal literal_true = 1;
inline constexpr Literal no_literal = ~Literal{0};

constexpr Literal literal_of(Node node, bool inverted = false) {
  return node << 1U | Literal{inverted};
}
constexpr Node node_of(Literal literal) { return literal >> 1U; }
constexpr bool is_inverted(Literal literal) { return (literal & 1U) != 0; }
constexpr Literal invert(Literal literal) { return literal ^ 1U; }
constexpr Literal invert_if(Literal literal, bool inverted) {
  return literal ^ Literal { inverted };
}

/// A reference count that no number of releases brings to zero.
inline constexpr std::uint32_t pinned_refs = 1U << 30U;

/// An AND where it needs no node, else no_literal. Needs low <= high.
constexpr Literal fold_and(Literal low, Literal high) {
  if (low == literal_false || low == invert(high)) return literal_false;
  if (low == literal_true || low == high) return high;
  return no_literal;
}

/// Follows a literal through a table of each node's new literal. no_literal passes through.
inline Literal translate(const std::vector<Literal>& images, Literal literal) {
  if (literal == no_literal) return no_literal;
  const Literal image = images[node_of(literal)];
  return image == no_literal ? no_literal : invert_if(image, is_inverted(literal));
}

/// Takes the values of each node under 64 patterns.
inline std::uint64_t values_of(const std::vector<std::uint64_t>& values, Literal literal) {
  return values[node_of(literal)] ^ (std::uint64_t{0} - std::uint64_t{is_inverted(literal)});
}

class Aig {
 public:
  explicit Aig(std::uint32_t num_inputs = 0);

  /// Makes room for this many ANDs in all.
  void reserve(std::size_t num_ands);
  /// Frees the hash table of a finished graph. The next add_and rebuilds it; until then find_and
  /// finds no node.
  void release_hash_table();

  /// Folds constants and repeated fanins, and reuses an equal node.
  Literal add_and(Literal a, Literal b);
  Literal add_or(Literal a, Literal b) { return invert(add_and(invert(a), invert(b))); }
  Literal add_mux(Literal select, Literal if_true, Literal if_false);
  Literal add_xor(Literal a, Literal b) { return add_mux(a, invert(b), b); }
  /// What add_and would return, or no_literal where it would add a node.
  [[nodiscard]] Literal find_and(Literal a, Literal b) const;

  void add_output(Literal literal) { outputs_.push_back(literal); }
  void set_output(std::size_t index, Literal literal) { outputs_[index] = literal; }

  [[nodiscard]] std::uint32_t num_nodes() const { return static_cast<Node>(fanins_.size()); }
  [[nodiscard]] std::uint32_t num_inputs() const { return num_inputs_; }
  [[nodiscard]] std::uint32_t num_ands() const { return num_nodes() - first_and(); }
  [[nodiscard]] Node first_and() const { return num_inputs_ + 1; }
  [[nodiscard]] bool is_and(Node node) const { return node > num_inputs_; }
  [[nodiscard]] static Literal input(std::uint32_t index) { return literal_of(index + 1); }
  /// The smaller literal.
  [[nodiscard]] Literal fanin0(Node node) const { return fanins_[node].low; }
  [[nodiscard]] Literal fanin1(Node node) const { return fanins_[node].high; }
  [[nodiscard]] const std::vector<Literal>& outputs() const { return outputs_; }

  /// Readers of each node, outputs included. Logic that reaches no output does not count.
  [[nodiscard]] std::vector<std::uint32_t> count_fanouts() const;
  [[nodiscard]] std::vector<std::uint32_t> count_levels() const;
  /// Fills in the ANDs' values under 64 patterns, from those of the inputs.
  void simulate(std::vector<std::uint64_t>& values) const;

 private:
  struct Fanins {
    Literal low = 0;
    Literal high = 0;
    bool operator==(const Fanins&) const = default;
  };

  /// 0 if there is no such AND.
  [[nodiscard]] Node find_node(Fanins fanins) const;
  void enter(Node node);
  void enter_overflow(Node node);
  void grow_overflow();
  void rebuild_hash_table();

  std::uint32_t num_inputs_;
  std::vector<Fanins> fanins_;
  std::vector<Literal> outputs_;
  // An AND is filed under its later fanin, which is nearly always recent and so in the cache. Only
  // the readers that find those slots full go to a table with open addressing.
  std::vector<std::array<Node, 2>> readers_;
  std::vector<Node> overflow_;
  // A byte of each entry's hash. Most searches fail, and then read only this smaller array.
  std::vector<std::uint8_t> tags_;
  std::size_t overflow_count_ = 0;
};

}  // namespace dualmap
