#include "check/blif_sites.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "check/pair_comments.hpp"
#include "check/site_rules.hpp"
#include "check/slice_rules.hpp"
#include "io/blif/flat_view.hpp"
#include "io/blif/parser.hpp"
#include "io/blif/read_blif.hpp"

namespace dualmap {
namespace {

constexpr FlatNet constant_net = no_net;

enum class NamesKind : std::uint8_t { constant, buffer, lut };

NamesKind kind_of(FlatGate driver) {
  const BlifGate& gate = *driver.gate;
  const std::string_view cells = driver.scope->model->cells_of(gate);
  if (cells.find_first_not_of('-') == std::string_view::npos) return NamesKind::constant;
  if (gate.num_fanins > 1) return NamesKind::lut;
  if (cells.find_first_not_of(cells[0]) != std::string_view::npos) return NamesKind::constant;
  return (cells[0] == '1') != gate.is_off_set ? NamesKind::buffer : NamesKind::lut;
}

class SiteChecker {
 public:
  SiteChecker(const BlifDesign& design, const BlifHierarchy& hierarchy, const Architecture& arch,
              const Diagnostics& diagnostics)
      : design_(design),
        view_(design, hierarchy),
        arch_(arch),
        diagnostics_(diagnostics),
        nets_(view_.num_nets()) {}

  BlifSites check(const std::vector<PairComment>& comments, std::string_view text) && {
    for_each_comment(comments, [&](const BlifScope& scope, const PairComment& comment) {
      if (comment.is_through) mark_route_through(scope, comment);
    });
    DepthFirstWalk walk(nets_.size());
    const auto fanin_at = [&](FlatNet net, std::uint32_t index) { return view_.fanin(net, index); };
    const auto refuse_loop = [&](FlatNet net, std::uint32_t index) {
      fail_at(view_.fanin(net, index), "is in a combinational loop");
    };
    for (FlatNet root = 0; root < nets_.size(); ++root)
      walk.visit(root, fanin_at, refuse_loop, [&](FlatNet net) { trace(net); });
    for_each_comment(comments, [&](const BlifScope& scope, const PairComment& comment) {
      check_pair(scope, comment);
    });
    visit_ports();
    for (const BlifScope& scope : view_.scopes()) visit_latches_and_boxes(scope);
    if (arch_.slice && has_seats()) check_slices(text, arch_.slice->placer);
    sites_.counts.sites = sites_.counts.luts - sites_.counts.pairs;
    return std::move(sites_);
  }

 private:
  struct Net {
    FlatNet origin = constant_net;  ///< The LUT or source behind any buffers.
    std::uint32_t level = 0;
    std::uint32_t pair_line = 0;
    FlatNet partner = no_net;
    bool is_route_through = false;
  };

  [[noreturn]] void fail_at(FlatNet net, std::string_view cause) const {
    const auto [scope, gate] = view_.driver(net);
    diagnostics_.fail(gate->line,
                      fmt::format("net {} {}", quote(scope->model->nets[gate->output]), cause));
  }

  [[nodiscard]] bool has_gate(FlatNet net) const {
    return net != no_net && view_.driver(net).gate != nullptr;
  }
  [[nodiscard]] FlatNet origin(FlatNet net) const {
    return net == no_net ? constant_net : nets_[net].origin;
  }
  [[nodiscard]] FlatNet find_net(const BlifScope& scope, std::string_view name) const {
    const LocalNet local = scope.model->nets.find(name);
    return local == no_net ? no_net : view_.net(scope, local);
  }

  /// The distinct signals that a net's gate reads.
  [[nodiscard]] std::vector<FlatNet> inputs_of(FlatNet net) const {
    const auto [scope, gate] = view_.driver(net);
    std::vector<FlatNet> inputs;
    inputs.reserve(gate->num_fanins);
    for (const LocalNet fanin : scope->model->fanins_of(*gate)) {
      const FlatNet input = nets_[view_.net(*scope, fanin)].origin;
      if (input != constant_net) inputs.push_back(input);
    }
    std::sort(inputs.begin(), inputs.end());
    inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
    return inputs;
  }

  /// Finds a net's origin and level from those of its fanins.
  void trace(FlatNet id) {
    Net& net = nets_[id];
    net.origin = id;
    if (!has_gate(id)) return;
    const NamesKind kind = kind_of(view_.driver(id));
    if (kind == NamesKind::constant) {
      net.origin = constant_net;
    } else if (kind == NamesKind::buffer) {
      if (!net.is_route_through) net.origin = origin(view_.fanin(id, 0));
      net.level = nets_[view_.fanin(id, 0)].level;
    } else {
      const std::vector<FlatNet> inputs = inputs_of(id);
      if (const auto fault = size_fault(arch_, inputs.size())) fail_at(id, *fault);
      for (const FlatNet input : inputs) net.level = std::max(net.level, nets_[input].level);
      ++net.level;
      ++sites_.counts.luts;
      sites_.counts.edges += inputs.size();
    }
  }

  /// A comment holds for each copy of the model in which it stands.
  template <typename Visit>
  void for_each_comment(const std::vector<PairComment>& comments, Visit visit) const {
    const std::vector<BlifModel>& models = design_.models;
    std::vector<std::vector<PairComment>> by_model(models.size());
    std::size_t model = 0;
    for (const PairComment& comment : comments) {
      while (model + 1 < models.size() && models[model + 1].line < comment.line) ++model;
      by_model[model].push_back(comment);
    }
    for (const BlifScope& scope : view_.scopes()) {
      const auto index = static_cast<std::size_t>(scope.model - models.data());
      for (const PairComment& comment : by_model[index]) visit(scope, comment);
    }
  }

  void mark_route_through(const BlifScope& scope, const PairComment& comment) {
    const FlatNet net = find_net(scope, comment.nets[0]);
    if (!has_gate(net) || kind_of(view_.driver(net)) != NamesKind::buffer) {
      diagnostics_.fail(comment.line,
                        "the route-through " + quote(comment.nets[0]) + " is no buffer");
    }
    nets_[net].is_route_through = true;
  }

  void check_pair(const BlifScope& scope, const PairComment& comment) {
    const FlatNet a = unpaired_lut(scope, comment.nets[0], comment.line);
    const FlatNet b = unpaired_lut(scope, comment.nets[1], comment.line);
    if (const auto fault = pair_fault(arch_, {a, inputs_of(a)}, {b, inputs_of(b)})) {
      diagnostics_.fail(comment.line,
                        fmt::format("{} and {} cannot share a site: {}", quote(comment.nets[0]),
                                    quote(comment.nets[1]), *fault));
    }
    nets_[a].pair_line = comment.line;
    nets_[b].pair_line = comment.line;
    nets_[a].partner = b;
    nets_[b].partner = a;
    sites_.counts.pairs += std::size_t{!nets_[a].is_route_through && !nets_[b].is_route_through};
  }

  [[nodiscard]] FlatNet unpaired_lut(const BlifScope& scope, std::string_view name,
                                     std::uint32_t line) const {
    const FlatNet lut = origin(find_net(scope, name));
    if (!has_gate(lut))
      diagnostics_.fail(line, "the pair names " + quote(name) + ", which no LUT drives");
    if (const std::uint32_t other = nets_[lut].pair_line; other != 0) {
      diagnostics_.fail(line, fmt::format("{} is already paired on line {}", quote(name), other));
    }
    return lut;
  }

  void end_path_at(const BlifScope& scope, LocalNet net) {
    if (net == no_net) return;
    std::size_t& depth = sites_.counts.depth;
    depth = std::max<std::size_t>(depth, nets_[view_.net(scope, net)].level);
  }

  void visit_ports() {
    for (const auto port : view_.top().inputs) sites_.lines.add(Part::input, port.line);
    for (const auto port : view_.top().outputs) {
      const BlifGate* gate = view_.driver(port.net).gate;
      sites_.lines.add(Part::output, gate != nullptr ? gate->line : port.line);
      end_path_at(view_.scopes()[0], port.net);
    }
  }

  void visit_latches_and_boxes(const BlifScope& scope) {
    for (const BlifLatch& latch : scope.model->latches) {
      sites_.lines.add(Part::latch, latch.line);
      end_path_at(scope, latch.input);
      end_path_at(scope, latch.control);
    }
    for (const BlifInstance& instance : scope.model->instances) {
      if (!instance.is_box) continue;
      sites_.lines.add(Part::box, instance.line);
      for (const BlifPin& pin : instance.pins) end_path_at(scope, pin.actual);
    }
  }

  [[nodiscard]] bool has_seats() const {
    return std::ranges::any_of(design_.models, [](const BlifModel& model) {
      return model.name.starts_with("CARRY") || model.name == "MUXF7";
    });
  }

  void check_slices(std::string_view text, Placer placer) {
    const Observer silent;
    BlifTerminals terminals;
    const Circuit circuit = read_blif(std::string(text), Diagnostics(diagnostics_.file(), silent),
                                      arch_.boxes, &terminals);
    WrittenLuts written{{}, std::move(terminals.sources), {}};
    for (const FlatNet net : terminals.sinks) written.sinks.push_back(origin(net));
    for (FlatNet net = 0; net < nets_.size(); ++net) {
      if (has_gate(net) && origin(net) == net)
        written.luts.push_back({net, inputs_of(net), nets_[net].partner});
    }
    const SliceVerdict verdict = judge_slices(circuit, written, placer);
    if (verdict.fault) {
      diagnostics_.fail(nets_[verdict.fault->net].pair_line,
                        "this pair cannot be placed: " + verdict.fault->cause);
    }
    sites_.counts.route_throughs = verdict.route_throughs;
  }

  const BlifDesign& design_;
  BlifFlatView view_;
  const Architecture& arch_;
  const Diagnostics& diagnostics_;
  std::vector<Net> nets_;
  BlifSites sites_;
};

}  // namespace

BlifSites check_blif_sites(std::string_view text, const Architecture& arch,
                           const Diagnostics& diagnostics) {
  BlifDesign design = parse_blif(text, diagnostics);
  const BlifHierarchy hierarchy = link_blif(design, arch.boxes, diagnostics);
  return SiteChecker(design, hierarchy, arch, diagnostics)
      .check(find_pair_comments(text, diagnostics), text);
}

}  // namespace dualmap
