#include "rewire/rewire.hpp"

#include <algorithm>
#include <utility>

#include "network/make_function.hpp"
#include "network/network_builder.hpp"
#include "rewire/proposer.hpp"

namespace dualmap {
namespace {

constexpr Work work_per_move = 500;
constexpr unsigned pivots_per_poll = 64;

class Rewirer {
 public:
  Rewirer(const TimedNetwork& given, const Target& target, const RewireParams& params)
      : target_(target),
        params_(params),
        random_(params.seed),
        network_(given, target),
        patterns_(network_, word_kernels(params.vector_instructions), random_),
        pivot_(network_, patterns_),
        proposer_(network_, patterns_, pivot_, target.rule, params.lut_size, random_),
        synthesis_(network_, patterns_, random_),
        prover_(network_, params.lut_size),
        values_(patterns_.words()),
        best_score_(score()) {}

  Rewired run() && {
    std::vector<Signal> luts;
    for (unsigned pivots = 0; work() < params_.work; ++pivots) {
      if (pivots % pivots_per_poll == 0 && params_.should_stop && params_.should_stop()) break;
      if (network_.count().luts == 0) break;
      while (luts.empty()) luts = list_luts();
      const Signal id = luts.back();
      luts.pop_back();
      const auto left = static_cast<Area>(1024 - work() * 1024 / params_.work);
      heat_ = params_.last_heat + (params_.first_heat - params_.last_heat) * left / 1024;
      visit(id);
    }
    // A late network keeps the levels that it has saved, though no sink shows them yet.
    if (!is_best_saved_ || score().first > 0) network_.save(best_);
    return {simplify_network(std::move(best_.value()).release()), work()};
  }

 private:
  using Score = std::pair<std::int64_t, double>;

  [[nodiscard]] Score score() const {
    return {network_.lateness(), target_.costs.cost(network_.count())};
  }
  [[nodiscard]] Work work() const {
    return work_ + network_.work() + patterns_.work() + prover_.work();
  }

  std::vector<Signal> list_luts() {
    std::vector<Signal> luts;
    for_each_bit(network_.live().words, [&](Signal id) {
      const bool can_wait =
          network_.lateness() > 0 && network_.arrival(id) <= network_.required(id);
      if (network_.is_lut(id) && (!can_wait || random_.one_in(8))) luts.push_back(id);
    });
    random_.shuffle(luts);
    return luts;
  }

  MoveKind draw_kind(bool hastens) {
    const MoveMix& mix = params_.moves;
    if (hastens && random_.percent(mix.lift)) return MoveKind::lift;
    return random_.percent(mix.regroup) ? MoveKind::regroup : MoveKind::swap_inputs;
  }

  void visit(Signal id) {
    work_ += work_per_move;
    if (!network_[id].is_live || network_[id].size == 0) return;
    if (network_.is_single(id)) take_partner(id);
    // With all patterns at hand, a wider view needs no solver and misleads no guess.
    const bool is_complete = patterns_.is_complete();
    pivot_.select(id, params_.moves.followers * (is_complete ? 2 : 1),
                  is_complete ? 0 : params_.moves.neighbours);
    for (unsigned attempt = 0; attempt < params_.moves.moves_per_visit; ++attempt) {
      work_ += work_per_move;
      const bool hastens = pivot_.is_late() && random_.percent(params_.moves.hastening);
      const std::optional<Shape> shape =
          proposer_.propose(draw_kind(hastens), pivot_.deadline() - Time{hastens});
      if (shape && try_shape(*shape)) return;
    }
  }

  /// Costs nothing, and lets another LUT look for a partner.
  void take_partner(Signal id) {
    const auto readers =
        network_.readers(network_.inputs(id).ids[random_.below(network_[id].size)]);
    const auto size = static_cast<std::uint32_t>(readers.size());
    const std::uint32_t start = random_.below(size);
    for (std::uint32_t i = 0; i < std::min(size, 12U); ++i) {
      const Signal other = readers[(start + i) % size];
      if (!network_.pair(id, other)) continue;
      network_.pair_touched(random_.next());
      if (network_.energy_change() > random_.exponential(heat_)) return network_.undo();
      network_.keep();
      return note_score();
    }
  }

  [[nodiscard]] Time arrival_after(Change change) const {
    const Support& inputs = change.back().function.inputs;
    Time latest = 0;
    for (const Signal input : inputs) {
      const auto helper = std::ranges::find(change, input, &NewFunction::id);
      latest =
          std::max(latest, helper == change.end() ? network_.arrival(input)
                                                  : network_.arrival_of(helper->function.inputs));
    }
    return latest + network_.delay(inputs.size());
  }

  bool try_shape(const Shape& shape) {
    const Signal id = pivot_.id();
    const Area allowance = random_.exponential(heat_);
    for (unsigned refuted = 0; refuted < params_.moves.counterexamples; ++refuted) {
      const Change change = synthesis_.realize(pivot_, shape);
      if (change.empty() || change.back().function == network_.function(id)) return false;
      if (!network_.has_room_for(id, change.back().function.inputs)) return false;
      const Time arrival = arrival_after(change);
      if (arrival > pivot_.deadline()) return false;

      for (const auto& [signal, function] : change) network_.set_function(signal, function);
      network_.pair_touched(random_.next());
      const Area reward =
          pivot_.is_late() && arrival < network_.arrival(id) ? params_.moves.hastening_reward : 0;
      if (network_.energy_change() > allowance + reward) {
        network_.undo();
        return false;
      }
      const bool keeps_values = computes_the_same(network_.function(id));
      SatResult difference = SatResult::unsatisfiable;
      if (!patterns_.is_complete()) {
        difference = prover_.find_difference(
            change, pivot_.followers().first(keeps_values ? 0 : pivot_.followers().size()));
      }
      if (difference == SatResult::unsatisfiable) {
        commit(change, keeps_values);
        return true;
      }
      network_.undo();
      if (difference == SatResult::unknown) return false;
      patterns_.learn(prover_.counterexample());
      pivot_.update_care();
    }
    return false;
  }

  bool computes_the_same(const LutFunction& function) {
    patterns_.simulate(function, patterns_.pins(function.inputs), values_.data());
    return std::equal(values_.begin(), values_.end(), patterns_.of(pivot_.id()));
  }

  void commit(Change change, bool keeps_values) {
    if (!is_best_saved_ && target_.costs.cost(network_.count()) > best_score_.second) {
      network_.save(best_);
      is_best_saved_ = true;
    }
    network_.keep();
    for (const auto& [id, function] : change) {
      prover_.refresh(id);
      if (id != pivot_.id() || !keeps_values) patterns_.update(id, function);
    }
    if (!keeps_values) {
      network_.forget_function(pivot_.id());
      for (const auto [id, is_observed] : pivot_.followers()) {
        if (is_observed) continue;
        patterns_.update(id, network_.function(id));
        network_.forget_function(id);
      }
    }
    if (network_.function(pivot_.id()).is_wire()) bypass(pivot_.id());
    note_score();
  }

  /// Lets the readers of a wire read its source.
  void bypass(Signal first) {
    for (std::vector<Signal> wires = {first}; !wires.empty();) {
      const Signal wire = wires.back();
      if (network_.readers(wire).empty()) {
        wires.pop_back();
        continue;
      }
      const Signal reader = network_.readers(wire).back();
      const LutFunction function =
          absorb_input(network_.function(reader), wire, network_.function(wire), max_lut_size)
              .value();
      network_.set_function(reader, function);
      network_.pair_touched(random_.next());
      network_.keep();
      prover_.refresh(reader);
      if (function.is_wire()) wires.push_back(reader);
    }
  }

  void note_score() {
    if (score() > best_score_) return;
    best_score_ = score();
    is_best_saved_ = false;
  }

  const Target& target_;
  const RewireParams& params_;
  Random random_;
  LiveNetwork network_;
  Patterns patterns_;
  Pivot pivot_;
  Proposer proposer_;
  Synthesis synthesis_;
  ChangeProver prover_;
  std::vector<Word> values_;
  Area heat_ = 0;
  Work work_ = 0;
  // The best state is copied only when the network is about to leave it.
  Score best_score_;
  std::optional<NetworkEditor> best_;
  bool is_best_saved_ = false;
};

}  // namespace

Rewired rewire(const TimedNetwork& given, const Target& target, const RewireParams& params) {
  return Rewirer(given, target, params).run();
}

}  // namespace dualmap
