#include "logic/operands.hpp"

#include "base/bits.hpp"

namespace dualmap {
namespace {

/// What is left of the function if the operands on `variables` are taken away.
template <typename Table>
Table without(Table truth, unsigned variables, Connective connective) {
  for (; variables != 0; variables &= variables - 1) {
    const unsigned variable = lowest_bit(variables);
    const Table high = connective == Connective::conjunction ? cofactor1(truth, variable) : 0;
    truth = cofactor0(truth, variable) | high;
  }
  return truth;
}

template <typename Table>
std::vector<LutTruth> split(Table truth, Connective connective) {
  std::vector<LutTruth> operands;
  unsigned support = support_mask(truth);
  // The sets that hold the lowest variable, ascending, so that the first to split off is the least.
  for (unsigned others = 0; others != (support & (support - 1));) {
    const unsigned block = others | (support & -support);
    Table operand = without(truth, support ^ block, connective);
    const Table rest = without(truth, block, connective);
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

}  // namespace

std::vector<LutTruth> split_operands(const LutTruth& truth, Connective connective) {
  return truth == truth.words[0] ? split(truth.words[0], connective) : split(truth, connective);
}

}  // namespace dualmap
