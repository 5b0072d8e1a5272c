#include "check/blif_sites.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "check/pair_comments.hpp"
#include "check/site_rules.hpp"
#include "check/slice_rules.hpp"
#include "io/blif/flat_view.hpp"
#include "io/blif/library_models.hpp"
#include "io/blif/parser.hpp"
#include "io/blif/read_blif.hpp"

namespace dualmap {
namespace {

constexpr FlatNet constant_net = no_net;

enum class GateKind : std::uint8_t { constant, buffer, lut };

GateKind kind_of(const BlifModel& model, const BlifGate& gate) {
  const std::string_view cells = model.cells_of(gate);
  if (cells.find_first_not_of('-') == std::string_view::npos) return GateKind::constant;
  if (gate.num_fanins > 1) return GateKind::lut;
  if (cells.find_first_not_of(cells[0]) != std::string_view::npos) return GateKind::constant;
  return (cells[0] == '1') != gate.is_off_set ? GateKind::buffer : GateKind::lut;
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
    for (const BlifScope& scope : view_.scopes()) {
      for (const BlifGate& gate : scope.model->gates) {
        Net& net = nets_[view_.net(scope, gate.output)];
        net.scope = &scope;
        net.gate = &gate;
      }
    }
    for_each_comment(comments, [&](const BlifScope& scope, const PairComment& comment) {
      if (comment.is_through) mark_route_through(scope, comment);
    });
    for (FlatNet net = 0; net < nets_.size(); ++net) {
      enter(net);
      while (!path_.empty()) advance();
    }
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
  enum class State : std::uint8_t { unseen, on_path, done };

  struct Net {
    const BlifScope* scope = nullptr;
    const BlifGate* gate = nullptr;
    FlatNet origin = constant_net;  ///< The LUT or source behind any buffers.
    std::uint32_t next_fanin = 0;
    std::uint32_t level = 0;
    std::uint32_t pair_line = 0;
    FlatNet partner = no_net;
    State state = State::unseen;
    bool is_route_through = false;
  };

  [[noreturn]] void fail_at(const Net& net, std::string_view cause) const {
    diagnostics_.fail(
        net.gate->line,
        fmt::format("net {} {}", quote(net.scope->model->nets[net.gate->output]), cause));
  }

  [[nodiscard]] FlatNet fanin(const Net& net, std::uint32_t index) const {
    return view_.net(*net.scope, net.scope->model->fanins_of(*net.gate)[index]);
  }

  /// The distinct signals that a gate reads.
  [[nodiscard]] std::vector<FlatNet> inputs_of(const Net& net) const {
    std::vector<FlatNet> inputs;
    inputs.reserve(net.gate->num_fanins);
    for (std::uint32_t i = 0; i < net.gate->num_fanins; ++i) {
      const FlatNet origin = nets_[fanin(net, i)].origin;
      if (origin != constant_net) inputs.push_back(origin);
    }
    std::sort(inputs.begin(), inputs.end());
    inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
    return inputs;
  }

  void enter(FlatNet id) {
    Net& net = nets_[id];
    if (net.state == State::on_path) fail_at(net, "is in a combinational loop");
    if (net.gate == nullptr) {
      net.origin = id;
    } else if (net.state == State::unseen) {
      net.state = State::on_path;
      path_.push_back(id);
    }
  }

  /// One step of a depth-first search: descends to a fanin, or finishes the last gate of the path.
  void advance() {
    const FlatNet id = path_.back();
    Net& net = nets_[id];
    if (net.next_fanin < net.gate->num_fanins) return enter(fanin(net, net.next_fanin++));
    const GateKind kind = kind_of(*net.scope->model, *net.gate);
    if (kind == GateKind::buffer) {
      net.origin = net.is_route_through ? id : nets_[fanin(net, 0)].origin;
      net.level = nets_[fanin(net, 0)].level;
    } else if (kind == GateKind::lut) {
      net.origin = id;
      add_lut(net);
    }
    net.state = State::done;
    path_.pop_back();
  }

  void add_lut(Net& net) {
    const std::vector<FlatNet> inputs = inputs_of(net);
    if (const auto fault = size_fault(arch_, inputs.size())) fail_at(net, *fault);
    for (const FlatNet input : inputs) net.level = std::max(net.level, nets_[input].level);
    ++net.level;
    ++sites_.counts.luts;
    sites_.counts.edges += inputs.size();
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
    const LocalNet local = scope.model->nets.find(comment.nets[0]);
    Net* net = local == no_net ? nullptr : &nets_[view_.net(scope, local)];
    if (net == nullptr || net->gate == nullptr ||
        kind_of(*net->scope->model, *net->gate) != GateKind::buffer) {
      diagnostics_.fail(comment.line,
                        "the route-through " + quote(comment.nets[0]) + " is no buffer");
    }
    net->is_route_through = true;
  }

  void check_pair(const BlifScope& scope, const PairComment& comment) {
    const FlatNet a = unpaired_lut(scope, comment.nets[0], comment.line);
    const FlatNet b = unpaired_lut(scope, comment.nets[1], comment.line);
    if (const auto fault = pair_fault(arch_, {a, inputs_of(nets_[a])}, {b, inputs_of(nets_[b])})) {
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
    const LocalNet local = scope.model->nets.find(name);
    const FlatNet lut = local == no_net ? constant_net : nets_[view_.net(scope, local)].origin;
    if (lut == constant_net || nets_[lut].gate == nullptr) {
      diagnostics_.fail(line, "the pair names " + quote(name) + ", which no LUT drives");
    }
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
      const BlifGate* gate = nets_[port.net].gate;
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
      if (!design_.models[instance.model].is_black_box) continue;
      sites_.lines.add(Part::box, instance.line);
      for (const BlifPin& pin : instance.pins) end_path_at(scope, pin.actual);
    }
  }

  [[nodiscard]] bool has_seats() const {
    return std::ranges::any_of(design_.models, [](const BlifModel& model) {
      return model.name.starts_with("CARRY") || model.name == "MUXF7";
    });
  }

  /// `circuit` is the same text as the reader sees it.
  [[nodiscard]] WrittenLuts list_written_luts(const Circuit& circuit) const {
    WrittenLuts written{{},
                        std::vector(circuit.aig.num_inputs(), no_net),
                        std::vector(circuit.aig.outputs().size(), no_net)};
    for (FlatNet id = 0; id < nets_.size(); ++id) {
      const Net& net = nets_[id];
      if (net.gate != nullptr && net.origin == id)
        written.luts.push_back({id, inputs_of(net), net.partner});
    }
    std::ranges::transform(view_.top().outputs, written.sinks.begin(),
                           [&](BlifPortDeclaration port) { return nets_[port.net].origin; });
    auto latch = circuit.latches.begin();
    auto box = circuit.boxes.begin();
    for (const BlifScope& scope : view_.scopes()) {
      const auto origin = [&](LocalNet net) { return nets_[view_.net(scope, net)].origin; };
      for (const BlifLatch& own : scope.model->latches) {
        written.sinks[latch->data_sink] = origin(own.input);
        if (const auto sink = latch++->control_sink) written.sinks[*sink] = origin(own.control);
      }
      for (const BlifInstance& instance : scope.model->instances) {
        if (!design_.models[instance.model].is_black_box) continue;
        for (const BoxPin& pin : box++->pins) {
          const auto own = std::ranges::find(instance.pins, pin.port, [&](const BlifPin& each) {
            return pin.is_output ? each.port.output : each.port.input;
          });
          (pin.is_output ? written.sources : written.sinks)[pin.terminal] = origin(own->actual);
        }
      }
    }
    return written;
  }

  void check_slices(std::string_view text, Placer placer) {
    const Observer silent;
    const Circuit circuit =
        read_blif(std::string(text), Diagnostics(diagnostics_.file(), silent), arch_.boxes);
    const SliceVerdict verdict = judge_slices(circuit, list_written_luts(circuit), placer);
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
  std::vector<FlatNet> path_;
  BlifSites sites_;
};

}  // namespace

BlifSites check_blif_sites(std::string_view text, const Architecture& arch,
                           const Diagnostics& diagnostics) {
  BlifDesign design = parse_blif(text, diagnostics);
  add_library_models(design, arch.boxes);
  const BlifHierarchy hierarchy = link_blif(design, diagnostics);
  return SiteChecker(design, hierarchy, arch, diagnostics)
      .check(find_pair_comments(text, diagnostics), text);
}

}  // namespace dualmap
