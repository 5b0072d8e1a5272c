#include "network/lut_network.hpp"

#include "logic/isop.hpp"

namespace dualmap {
namespace {

Literal add_lut(Aig& aig, const Lut& lut, const std::vector<Literal>& literals) {
  const std::vector<ProductTerm> on_set = irredundant_sop(lut.truth);
  const std::vector<ProductTerm> off_set = irredundant_sop(~lut.truth);
  const bool inverted = off_set.size() < on_set.size();
  Literal sum = literal_false;
  for (const ProductTerm& term : inverted ? off_set : on_set) {
    Literal product = literal_true;
    for (unsigned pin = 0; pin < lut.inputs.size(); ++pin) {
      if (((term.positive | term.negative) >> pin & 1U) == 0) continue;
      const bool is_negative = (term.negative >> pin & 1U) != 0;
      product = aig.add_and(product, invert_if(literals[lut.inputs.ids[pin]], is_negative));
    }
    sum = aig.add_or(sum, product);
  }
  return invert_if(sum, inverted);
}

}  // namespace

SiteCount LutNetwork::count() const {
  SiteCount total{.luts = luts.size()};
  for (std::uint32_t index = 0; index < luts.size(); ++index) {
    total.pairs += std::size_t{luts[index].partner < index};
    total.pins += luts[index].inputs.size();
  }
  return total;
}

Aig LutNetwork::to_graph() const {
  Aig aig(num_sources);
  std::vector<Literal> literals = {literal_false, literal_true};
  for (std::uint32_t source = 0; source < num_sources; ++source) {
    literals.push_back(Aig::input(source));
  }
  for (const Lut& each : luts) literals.push_back(add_lut(aig, each, literals));
  for (const Signal sink : sinks) aig.add_output(literals[sink]);
  return aig;
}

}  // namespace dualmap
