// Binary decision diagrams with inverted edges, under hard limits on nodes and work.
//
// An operation that would pass a limit returns no_bdd, and so does any operation on no_bdd. Nodes
// that nothing holds stay until `collect_garbage`, so a caller need only hold what it keeps across
// that call or a reordering. Recursion goes once through each variable.
#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <vector>

#include "base/work.hpp"
#include "network/aig.hpp"

namespace dualmap {

/// Twice a node, plus one if inverted. The constants are literal_false and literal_true.
using Bdd = Literal;
inline constexpr Bdd no_bdd = no_literal;

class BddManager {
 public:
  /// `order` lists the variables 0, 1, ... from the top.
  BddManager(std::vector<std::uint32_t> order, std::uint32_t most_nodes, WorkMeter& meter);

  [[nodiscard]] Bdd variable(std::uint32_t index) {
    return make_node(index, literal_false, literal_true);
  }
  /// The variable must be above those of both branches.
  [[nodiscard]] Bdd make_node(std::uint32_t variable, Bdd low, Bdd high);
  [[nodiscard]] Bdd select(Bdd condition, Bdd if_true, Bdd if_false);
  [[nodiscard]] Bdd conjoin(Bdd a, Bdd b) { return select(a, b, literal_false); }
  [[nodiscard]] Bdd disjoin(Bdd a, Bdd b) { return select(a, literal_true, b); }
  [[nodiscard]] static Bdd negate(Bdd f) { return f == no_bdd ? f : invert(f); }

  /// Each function, with the variable at this value.
  [[nodiscard]] std::vector<Bdd> fix_variable(std::vector<Bdd> functions, std::uint32_t variable,
                                              bool value);
  /// The variables of any of the functions.
  [[nodiscard]] std::set<std::uint32_t> support(std::vector<Bdd> functions);

  [[nodiscard]] std::uint32_t num_variables() const {
    return static_cast<std::uint32_t>(order_.size());
  }
  [[nodiscard]] std::uint32_t top_variable(Bdd f) const { return nodes_[node_of(f)].variable; }
  /// The constants are below all variables.
  [[nodiscard]] std::uint32_t level(Bdd f) const { return levels_[top_variable(f)]; }
  [[nodiscard]] std::uint32_t variable_at(std::uint32_t level) const { return order_[level]; }
  [[nodiscard]] Bdd low(Bdd f) const { return nodes_[node_of(f)].low ^ (f & 1U); }
  [[nodiscard]] Bdd high(Bdd f) const { return nodes_[node_of(f)].high ^ (f & 1U); }
  /// By the variable at a level, which must not be below f's top.
  [[nodiscard]] Bdd cofactor(Bdd f, std::uint32_t at_level, bool value) const {
    if (level(f) != at_level) return f;
    return value ? high(f) : low(f);
  }

  void hold(Bdd f) { ++nodes_[node_of(f)].refs; }
  void release(Bdd f) { --nodes_[node_of(f)].refs; }
  void collect_garbage();
  /// Moves each variable to the level where the diagrams are smallest (Rudell's sifting), as far
  /// as the work lasts. Held diagrams keep their numbers.
  void reorder();

  /// With the garbage.
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] WorkMeter& meter() { return meter_; }

 private:
  struct Entry {
    std::uint32_t variable = 0;
    Bdd low = 0;  ///< Never inverted.
    Bdd high = 0;
    Node next = 0;  ///< In its bucket, or among the free entries.
    std::uint32_t refs = 0;
  };
  /// The nodes of one variable.
  struct Table {
    std::vector<Node> buckets = std::vector<Node>(4);
    std::uint32_t size = 0;
  };
  struct Memo {
    std::array<Bdd, 3> operands{};
    Bdd result = 0;

    /// Comparing the arrays would call memcmp.
    [[nodiscard]] bool is_for(const std::array<Bdd, 3>& other) const {
      return operands[0] == other[0] && operands[1] == other[1] && operands[2] == other[2];
    }
  };

  Bdd find_or_add(std::uint32_t variable, Bdd low, Bdd high);
  Node& bucket_of(std::uint32_t variable, Bdd low, Bdd high);
  void link(Node node);
  void resize_table(std::uint32_t variable);
  /// Takes the nodes for which `is_taken` holds out of a table, into `taken_`.
  template <typename Test>
  void unlink_if(std::uint32_t variable, Test is_taken);
  void free_unused(std::uint32_t variable);
  void free_unlinked(Node node);
  /// Frees the node at once if that was its last reader.
  void release_and_free(Bdd f);
  void swap_with_next(std::uint32_t level);
  void sift(std::uint32_t variable);

  std::uint32_t most_nodes_;
  WorkMeter& meter_;
  std::vector<std::uint32_t> order_;
  std::vector<std::uint32_t> levels_;
  std::vector<Entry> nodes_;
  std::vector<Table> tables_;
  std::vector<Memo> memos_;
  std::vector<Node> taken_;
  Node first_free_ = 0;
  std::uint32_t size_ = 0;
};

}  // namespace dualmap
