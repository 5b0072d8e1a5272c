// Builds one graph from the cases of all groups, with the divisors that their sums share.
//
// One signal tells whether the bus of the code holds one of its words. Behind that signal all other
// values of the bus are don't-cares, so a bit or two tell a word from the rest, and an output keeps
// only the bits of the words to which it responds.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "restructure/collapse/group_cases.hpp"
#include "restructure/collapse/two_level.hpp"

namespace dualmap {

/// The functions of a group's cases.
struct CaseFunctions {
  Aig logic;                      ///< Over the sources of the group's cone.
  std::vector<PhasedSum> sums{};  ///< Of its outputs, which they take as inputs.
};

class CaseBuilder {
 public:
  CaseBuilder(const Aig& source, const SparseCode& code, WorkMeter& meter);

  void add_group(const GroupCone& cone, GroupCases group, CaseFunctions functions);
  /// The other outputs keep their logic. Nothing if no group was added.
  [[nodiscard]] std::optional<Aig> finish() &&;

 private:
  void build_large_functions();
  [[nodiscard]] Sum sum_of(const CaseList& cases) const;
  Literal build_choice(const ChoiceOfLists& choice, const std::vector<Literal>& lists);

  const Aig& source_;
  WorkMeter& meter_;
  Aig aig_;
  Literal is_word_ = literal_false;
  std::vector<Literal> selectors_;  // By word.
  std::map<std::uint32_t, ChoiceOfLists> rebuilt_;
  std::vector<CaseList> lists_;
  std::vector<PhasedSum> functions_;
};

}  // namespace dualmap
