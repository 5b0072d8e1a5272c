#include "io/blif/linker.hpp"

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "base/depth_first.hpp"
#include "io/blif/library_models.hpp"
#include "io/blif/open_nets.hpp"
#include "io/blif/top.hpp"
#include "io/text/input_limits.hpp"

namespace dualmap {
namespace {

/// What flattening one copy of a model takes.
struct FlatSize {
  std::uint64_t nets = 0;
  std::uint64_t items = 0;
  std::uint64_t text_bytes = 0;

  FlatSize& operator+=(const FlatSize& other) {
    nets += other.nets;
    items += other.items;
    text_bytes += other.text_bytes;
    return *this;
  }
};

FlatSize own_size(const BlifModel& model) {
  FlatSize size{.nets = model.nets.size()};
  size.items = 1 + size.nets + model.fanins.size() + model.cells.size();
  for (LocalNet net = 0; net < model.nets.size(); ++net) size.text_bytes += model.nets[net].size();
  for (const BlifInstance& instance : model.instances) {
    size.items += 1 + instance.pins.size() + instance.annotations.size();
    for (const BoxAnnotation& note : instance.annotations) {
      size.text_bytes += note.key.size() + note.value.size();
    }
  }
  return size;
}

class BlifLinker {
 public:
  BlifLinker(BlifDesign& design, const Diagnostics& diagnostics)
      : design_(design), diagnostics_(diagnostics), states_(design.models.size()) {}

  BlifHierarchy link() {
    index_models();
    const std::optional<BlifTop> top = choose_top(design_, model_index_);
    if (!top) diagnostics_.fail(0, "every model is a .blackbox; there is nothing to map");
    DepthFirstWalk(states_.size())
        .visit(top->model, std::bind_front(&BlifLinker::next_child, this),
               std::bind_front(&BlifLinker::refuse_recursion, this),
               std::bind_front(&BlifLinker::finish, this));
    return {top->model, static_cast<std::uint32_t>(states_[top->model].size.nets), top->rival};
  }

 private:
  struct ModelState {
    FlatSize size;                ///< Until the model is finished, of its instances alone.
    std::vector<BlifPort> ports;  ///< By net, once it is instantiated.
    std::vector<const BlifInstance*> last_bound_by;  ///< Likewise.
  };

  void index_models() {
    for (const BlifModel& model : design_.models) {
      const NameId fresh = model_index_.size();
      const NameId id = model_index_.intern(model.name);
      if (id == fresh) continue;
      diagnostics_.fail(model.line, "model " + quote(model.name) + " is already defined on line " +
                                        std::to_string(design_.models[id].line));
    }
  }

  /// Binds the instance before this one, whose model is finished, and finds the model of this one.
  std::uint32_t next_child(std::uint32_t index, std::uint32_t position) {
    BlifModel& model = design_.models[index];
    if (model.is_black_box &&
        !(model.gates.empty() && model.latches.empty() && model.instances.empty())) {
      diagnostics_.fail(model.line,
                        "model " + quote(model.name) + " is a .blackbox, but has contents");
    }
    if (position > 0) {
      BlifInstance& instance = model.instances[position - 1];
      bind_pins(instance);
      check_size(states_[index].size += states_[instance.model].size, instance.line);
    }
    if (position == model.instances.size()) return DepthFirstWalk::no_input;
    return model.instances[position].model = find_model(model.instances[position]);
  }

  void refuse_recursion(std::uint32_t index, std::uint32_t position) const {
    const BlifInstance& instance = design_.models[index].instances[position];
    diagnostics_.fail(
        instance.line,
        "recursion: model " + quote(design_.models[instance.model].name) + " contains itself");
  }

  void finish(std::uint32_t index) {
    BlifModel& model = design_.models[index];
    settle_open_net(model);
    check_drivers(model);
    if (!model.is_black_box) states_[index].size += own_size(model);
  }

  [[nodiscard]] std::uint32_t find_model(const BlifInstance& instance) const {
    const std::string_view name = design_.model_names[instance.model_name];
    const NameId index = model_index_.find(name);
    if (index != no_name) return index;
    design_.spaced_words.refuse_as_cause_of(name, diagnostics_);
    diagnostics_.fail(instance.line, "model " + quote(name) +
                                         " is not in the file, so the directions of its pins are "
                                         "unknown; add a .blackbox model that lists its ports");
  }

  void check_size(const FlatSize& size, std::uint32_t line) const {
    const auto check = [&](std::uint64_t amount, std::uint64_t limit, const char* unit) {
      if (amount <= limit) return;
      diagnostics_.fail(
          line, "the flattened design exceeds the limit of " + std::to_string(limit) + unit);
    };
    check(size.items, input_limits::flattened_items, " nets, pins and cover entries");
    check(size.text_bytes, input_limits::flattened_text_bytes, " bytes of names");
  }

  void bind_pins(BlifInstance& instance) {
    const BlifModel& model = design_.models[instance.model];
    ModelState& state = states_[instance.model];
    instance.is_box = model.is_black_box;
    if (state.ports.empty()) {
      state.ports.resize(model.nets.size());
      state.last_bound_by.resize(model.nets.size());
      for (std::uint32_t i = 0; i < model.inputs.size(); ++i)
        state.ports[model.inputs[i].net].input = i;
      for (std::uint32_t i = 0; i < model.outputs.size(); ++i)
        state.ports[model.outputs[i].net].output = i;
    }
    for (BlifPin& pin : instance.pins) {
      const std::string_view name = design_.pin_names[pin.formal_name];
      pin.formal = model.nets.find(name);
      if (pin.formal != no_net) pin.port = state.ports[pin.formal];
      if (!pin.port.is_input() && !pin.port.is_output()) {
        design_.spaced_words.refuse_as_cause_of(name, diagnostics_);
        const char* hint =
            name == "$1" ? "; Yosys's hierarchy pass gives such pins their names" : "";
        diagnostics_.fail(instance.line,
                          "model " + quote(model.name) + " has no port " + quote(name) + hint);
      }
      if (state.last_bound_by[pin.formal] == &instance) {
        diagnostics_.fail(instance.line, "port " + quote(name) + " is connected twice");
      }
      state.last_bound_by[pin.formal] = &instance;
    }
  }

  void check_drivers(const BlifModel& model) const {
    std::vector<std::uint32_t> driver_lines(model.nets.size());
    std::vector<bool> is_input(model.nets.size());
    for (const auto [net, line] : model.inputs) {
      if (is_input[net])
        diagnostics_.fail(line, "input " + quote(model.nets[net]) + " is listed twice");
      is_input[net] = true;
    }
    const auto drive = [&](LocalNet net, std::uint32_t line) {
      if (is_input[net]) {
        diagnostics_.fail(
            line, "net " + quote(model.nets[net]) + " is an input, so nothing may drive it");
      }
      if (const std::uint32_t other = driver_lines[net]; other != 0) {
        diagnostics_.fail(std::max(line, other), "net " + quote(model.nets[net]) +
                                                     " has two drivers; the first is on line " +
                                                     std::to_string(std::min(line, other)));
      }
      driver_lines[net] = line;
    };
    for (const BlifGate& gate : model.gates) drive(gate.output, gate.line);
    for (const BlifLatch& latch : model.latches) drive(latch.output, latch.line);
    for (const BlifInstance& instance : model.instances) {
      for (const BlifPin& pin : instance.pins) {
        if (!pin.port.is_input()) drive(pin.actual, instance.line);
      }
    }
  }

  BlifDesign& design_;
  const Diagnostics& diagnostics_;
  NameIndex model_index_;
  std::vector<ModelState> states_;
};

}  // namespace

BlifHierarchy link_blif(BlifDesign& design, std::span<const BoxPorts> library,
                        const Diagnostics& diagnostics) {
  add_library_models(design, library);
  return BlifLinker(design, diagnostics).link();
}

}  // namespace dualmap
