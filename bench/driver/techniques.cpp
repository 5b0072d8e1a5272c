#include "techniques.hpp"

#include <algorithm>
#include <deque>
#include <functional>
#include <map>
#include <vector>

namespace dualmap {
namespace {

using Alteration = std::function<void(SearchPreset&)>;

Alteration drop_tactics(bool (*is_dropped)(const Tactic&)) {
  return [is_dropped](SearchPreset& search) {
    static std::deque<std::vector<Tactic>> lists;  // A preset only points to its tactics.
    for (auto* tactics :
         {&search.opening, &search.for_sites, &search.for_depth, &search.for_trade}) {
      std::vector<Tactic>& kept = lists.emplace_back(tactics->begin(), tactics->end());
      std::erase_if(kept, is_dropped);
      *tactics = kept;
    }
  };
}

}  // namespace

bool leave_out(SearchPreset& search, const std::string& technique) {
  const std::map<std::string, Alteration> alterations = {
      {"search", [](SearchPreset& preset) { preset = {}; }},
      {"collapsing", drop_tactics([](const Tactic& tactic) { return tactic.collapses(); })},
      {"windows", drop_tactics([](const Tactic& tactic) {
         return tactic.collapses() && tactic.division != Division::whole;
       })},
      {"output_groups", drop_tactics([](const Tactic& tactic) {
         return tactic.rebuilding == Rebuilding::collapse_outputs ||
                tactic.rebuilding == Rebuilding::decode;
       })},
      {"sharing", drop_tactics([](const Tactic& tactic) { return tactic.name == "share"; })},
      {"splitting", drop_tactics([](const Tactic& tactic) { return tactic.name == "split"; })},
      {"speculation",
       drop_tactics([](const Tactic& tactic) { return tactic.name == "speculate"; })},
      {"disjoint", [](SearchPreset& preset) { preset.forms.disjoint = false; }},
      {"halves", [](SearchPreset& preset) { preset.forms.halves = false; }},
      {"two_level", [](SearchPreset& preset) { preset.forms.two_level = false; }},
      {"dont_cares", [](SearchPreset& preset) { preset.moves.followers = 0; }},
      {"regrouping", [](SearchPreset& preset) { preset.moves.regroup = 0; }},
      {"lifting", [](SearchPreset& preset) { preset.moves.lift = 0; }}};
  const auto found = alterations.find(technique);
  if (found != alterations.end()) found->second(search);
  return found != alterations.end();
}

}  // namespace dualmap
