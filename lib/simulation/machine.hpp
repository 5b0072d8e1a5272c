// The state of a simulated design, and how it settles after its inputs change.
//
// Logic takes no time. All registers, latches and memories then change together, and so on until
// nothing does. A clock edge stores the values from before the change that caused it, so derived
// clocks race in neither design.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "simulation/lanes.hpp"
#include "simulation/memory.hpp"
#include "simulation/program.hpp"

namespace dualmap::sim {

/// How registers and memories start where the design does not say.
enum class UnsetState : std::uint8_t { as_chosen, not_known };

class Machine {
 public:
  /// The program must outlive it.
  Machine(const Program& program, UnsetState unset);

  void set_input(std::size_t number, Lanes value, Causes cause);
  void settle();

  [[nodiscard]] Rails value(Net net) const { return {rails_[net], rails_[net ^ 1U]}; }
  /// The runs that have oscillated.
  [[nodiscard]] Lanes unstable() const { return unstable_; }

 private:
  struct LastRead {
    std::vector<Rails> address;
    std::uint64_t version = 0;
  };

  void set(Net net, const Rails& rails);
  [[nodiscard]] const std::vector<Rails>& gather(const Word& word,
                                                 std::vector<Rails>& buffer) const;
  void evaluate();
  void read(std::size_t port);
  void write_memories();
  void sample(const std::vector<Variable>& bank, std::vector<Rails>& next) const;
  /// Returns the runs in which anything changed.
  Lanes advance(const std::vector<Variable>& bank, const std::vector<Rails>& next, Causes cause);
  void settle_logic();

  const Program& program_;
  std::vector<Lanes> rails_;  // By net: where it may be 1.
  std::vector<Memory> memories_;
  std::vector<LastRead> last_reads_;
  std::array<std::optional<std::vector<Step>>, by_anything + 1> steps_by_cause_;
  std::array<std::vector<Rails>, 3> buffers_;
  Causes changed_ = by_anything;
  Lanes unstable_ = no_lanes;
};

}  // namespace dualmap::sim
