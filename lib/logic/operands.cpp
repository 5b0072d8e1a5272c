#include "logic/operands.hpp"

#include "base/bits.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

/// What is left of the function if the operands on `variables` are taken away.
LutTruth without(LutTruth truth, unsigned variables, Connective connective) {
  for (; variables != 0; variables &= variables - 1) {
    const unsigned variable = lowest_bit(variables);
    const LutTruth high = connective == Connective::conjunction ? cofactor1(truth, variable) : 0;
    truth = cofactor0(truth, variable) | high;
  }
  return truth;
}

}  // namespace

std::vector<LutTruth> split_operands(LutTruth truth, Connective connective) {
  std::vector<LutTruth> operands;
  unsigned support = support_mask(truth);
  // The sets that hold the lowest variable, ascending, so that the first to split off is the least.
  for (unsigned others = 0; others != (support & (support - 1));) {
    const unsigned block = others | (support & -support);
    LutTruth operand = without(truth, support ^ block, connective);
    const LutTruth rest = without(truth, block, connective);
    if (connective == Connective::parity) operand = negate_if(operand, value_at(operand, 0));
    if ((connective == Connective::parity ? operand ^ rest : operand & rest) == truth) {
      operands.push_back(operand);
      truth = rest;
      support ^= block;
      others = 0;
    } else {
      const unsigned upper = support & (support - 1);
      others = (others - upper) & upper;
    }
  }
  operands.push_back(truth);
  return operands;
}

}  // namespace dualmap::inline DUALMAP_WIDTH
