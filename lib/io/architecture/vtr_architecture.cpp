// VTR describes blocks within blocks, each with modes that exclude one another. Working upwards
// from the LUTs, this lists what each block can hold at once. The site is the largest block that
// holds its widest LUT only once. A LUT that can feed nothing but a hard block does not count, nor
// does a pin that reaches no LUT, or a mode that the packer may not use.
#include "io/architecture/vtr_architecture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <limits>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "io/architecture/architecture_file.hpp"
#include "io/architecture/vtr_wiring.hpp"
#include "io/text/input_limits.hpp"
#include "io/text/letter_case.hpp"
#include "target/validate.hpp"

namespace dualmap {
namespace {

constexpr std::size_t most_fillings = 256;
/// Bounds the matching of pins. Sites of more inputs than dualmap maps are refused later.
constexpr unsigned widest_vtr_lut = 32;

/// A LUT, in the pins of a block around it.
struct VtrLut {
  std::vector<std::set<VtrPin>> inputs;  ///< For each, the pins that can drive it.
  std::set<VtrPin> outputs;
};

/// The LUTs that a block holds at once.
struct Filling {
  std::vector<VtrLut> luts;
  XmlElement mode{};  ///< Where it got its second LUT, or else its first.
  /// The distinct signals that two LUTs can get. The narrowest block on their way in decides.
  std::size_t most_signals = std::numeric_limits<std::size_t>::max();

  [[nodiscard]] std::size_t count(std::size_t size) const {
    return static_cast<std::size_t>(
        std::ranges::count(luts, size, [](const VtrLut& lut) { return lut.inputs.size(); }));
  }
};

bool is_lut(XmlElement block) {
  const std::string model = to_lower(value_of(block, "blif_model"));
  return model == ".names" || model == "names";
}

/// A block that lists no mode is its own. `packable` is the older spelling, from OpenFPGA.
bool is_closed_to_packer(XmlElement element) {
  const auto is_true = [&](const char* attribute) {
    return value_of(element, attribute).find_first_of("1tTyY") == 0;
  };
  const bool is_closed = is_true("disable_packing") ||
                         (!value_of(element, "packable").empty() && !is_true("packable"));
  return is_closed && (tag_of(element) == "mode" || !element.child("pb_type").empty());
}

/// How many of the LUTs' inputs can each have a pin of their own: a maximum matching.
class PinMatcher {
 public:
  static std::size_t count_signals(const VtrLut& a, const VtrLut& b) {
    PinMatcher matcher;
    for (const VtrLut* lut : {&a, &b}) {
      for (const std::set<VtrPin>& choices : lut->inputs) {
        matcher.tried_.clear();
        matcher.place(choices);
      }
    }
    return matcher.owners_.size();
  }

 private:
  bool place(const std::set<VtrPin>& choices) {
    return std::ranges::any_of(choices, [&](VtrPin pin) {
      if (!tried_.insert(pin).second) return false;
      if (owners_.contains(pin) && !place(*owners_[pin])) return false;
      owners_[pin] = &choices;
      return true;
    });
  }

  std::map<VtrPin, const std::set<VtrPin>*> owners_;
  std::set<VtrPin> tried_;
};

bool have_one_tuple(const Architecture& a, const Architecture& b) {
  return std::tie(a.k_single, a.k_out, a.k_union) == std::tie(b.k_single, b.k_out, b.k_union);
}

class SiteFinder {
 public:
  explicit SiteFinder(const XmlFile& xml) : xml_(xml) {}

  /// Nothing if the block has no LUT.
  std::optional<Architecture> find(XmlElement block) {
    widest_ = widest_lut(block);
    if (widest_ == 0) return std::nullopt;
    if (widest_ > widest_vtr_lut)
      refuse(block, fmt::format("has a LUT of {} inputs, which is no site for dualmap", widest_));
    if (const std::vector<Filling> fillings = fill(block); !site_ && !fillings.empty())
      note_site(block, fillings);
    return site_;
  }

 private:
  using Children = std::vector<std::pair<XmlElement, std::vector<Filling>>>;

  [[noreturn]] void refuse(XmlElement element, const std::string& cause) const {
    xml_.fail(element,
              fmt::format("{} '{}' {}", tag_of(element), value_of(element, "name"), cause));
  }

  [[nodiscard]] unsigned widest_lut(XmlElement element) const {
    if (is_closed_to_packer(element)) return 0;
    unsigned widest = 0;
    for (const XmlElement child : element) {
      const bool is_input = tag_of(child) == "input" && is_lut(element);
      widest = std::max(widest, is_input ? vtr_count(child, "num_pins", xml_) : widest_lut(child));
    }
    return widest;
  }

  [[nodiscard]] std::vector<Filling> fill_lut(XmlElement block) const {
    const XmlElement input = block.child("input");
    const XmlElement output = block.child("output");
    if (!input || !output || input.next_sibling("input") || output.next_sibling("output"))
      refuse(block, "needs one input port and one output");
    VtrLut lut{{}, {{value_of(output, "name"), 0}}};
    for (unsigned bit = 0; bit < vtr_count(input, "num_pins", xml_); ++bit)
      lut.inputs.push_back({{value_of(input, "name"), bit}});
    return {{{lut}, block}};
  }

  /// Empty above a site.
  std::vector<Filling> fill(XmlElement block) {
    if (is_lut(block)) return fill_lut(block);
    std::vector<XmlElement> modes(block.children("mode").begin(), block.children("mode").end());
    if (modes.empty()) modes.push_back(block);
    std::vector<Filling> fillings;
    for (const XmlElement mode : modes) {
      if (is_closed_to_packer(mode)) continue;
      for (Filling& filling : fill_mode(block, mode)) {
        if (!filling.luts.empty()) fillings.push_back(std::move(filling));
      }
    }
    return fillings;
  }

  std::vector<Filling> fill_mode(XmlElement block, XmlElement mode) {
    Children children;
    for (const XmlElement child : mode.children("pb_type")) {
      std::vector<Filling> own = fill(child);
      if (!own.empty()) children.emplace_back(child, std::move(own));
    }
    if (children.empty()) return {};
    if (holds_sites(block, mode, children)) {
      for (const auto& [child, own] : children) {
        if (find_widest(own) != nullptr) note_site(child, own);
      }
      return {};
    }

    VtrWiring wiring(block, mode, xml_);
    std::vector<Filling> fillings(1);
    for (const auto& [child, own] : children) {
      for (unsigned copy = 0; copy < vtr_count(child, "num_pb", xml_); ++copy) {
        if (fillings.size() * own.size() > most_fillings)
          refuse(mode, "has too many ways to hold LUTs");
        std::vector<Filling> more;
        for (const Filling& so_far : fillings) {
          for (const Filling& added : own)
            more.push_back(join(so_far, lift(added, wiring, child, copy), mode));
        }
        fillings = std::move(more);
      }
    }
    return fillings;
  }

  [[nodiscard]] const Filling* find_widest(const std::vector<Filling>& fillings) const {
    const auto found = std::ranges::find_if(
        fillings, [&](const Filling& filling) { return filling.count(widest_) > 0; });
    return found == fillings.end() ? nullptr : &*found;
  }

  /// Two LUTs of the widest size that must share pins are a pair, not two sites.
  [[nodiscard]] bool holds_sites(XmlElement block, XmlElement mode,
                                 const Children& children) const {
    unsigned with_widest = 0;
    bool has_pairs = false;
    for (const auto& [child, own] : children) {
      if (find_widest(own) == nullptr) continue;
      with_widest += vtr_count(child, "num_pb", xml_);
      for (const Filling& filling : own) has_pairs = has_pairs || filling.luts.size() > 1;
    }
    if (with_widest != 2 || has_pairs) return with_widest >= 2;
    VtrWiring wiring(block, mode, xml_);
    Filling both;
    for (const auto& [child, own] : children) {
      const Filling* widest = find_widest(own);
      if (widest == nullptr) continue;
      for (unsigned copy = 0; copy < vtr_count(child, "num_pb", xml_); ++copy)
        both = join(std::move(both), lift(*widest, wiring, child, copy), mode);
    }
    return both.luts.empty() ||
           (both.luts.size() == 2 && both.most_signals == 2 * std::size_t{widest_});
  }

  static Filling lift(const Filling& inner, VtrWiring& wiring, XmlElement child, unsigned copy) {
    Filling outer{{}, inner.mode};
    for (const VtrLut& lut : inner.luts) {
      VtrLut lifted;
      for (const VtrPin pin : lut.outputs)
        lifted.outputs.merge(wiring.readers_of(child, copy, pin));
      for (const std::set<VtrPin>& choices : lut.inputs) {
        std::set<VtrPin> drivers;
        for (const VtrPin pin : choices) drivers.merge(wiring.drivers_of(child, copy, pin));
        if (!drivers.empty()) lifted.inputs.push_back(std::move(drivers));
      }
      if (!lifted.outputs.empty() && !lifted.inputs.empty())
        outer.luts.push_back(std::move(lifted));
    }
    if (outer.luts.size() == inner.luts.size()) outer.most_signals = inner.most_signals;
    return outer;
  }

  [[nodiscard]] Filling join(Filling a, const Filling& b, XmlElement mode) const {
    if (b.luts.empty()) return a;
    a.mode = a.luts.empty() ? b.mode : mode;
    a.most_signals = b.most_signals;
    a.luts.insert(a.luts.end(), b.luts.begin(), b.luts.end());
    if (a.luts.size() > most_fillings) refuse(mode, "holds too many LUTs");
    if (a.luts.size() == 2)
      a.most_signals = std::min(a.most_signals, PinMatcher::count_signals(a.luts[0], a.luts[1]));
    return a;
  }

  /// The inputs of each LUT, and those of both.
  [[nodiscard]] std::pair<unsigned, unsigned> measure_pair(const Filling& filling) const {
    const std::size_t size = filling.luts[0].inputs.size();
    if (filling.luts.size() > 2) {
      refuse(filling.mode,
             fmt::format("puts {} LUTs in one site, but dualmap pairs two", filling.luts.size()));
    }
    if (filling.count(size) != 2) {
      refuse(filling.mode, fmt::format("pairs LUTs of {} and {} inputs, but a tuple has one k_out",
                                       size, filling.luts[1].inputs.size()));
    }
    const std::size_t both = filling.most_signals;
    return {static_cast<unsigned>(std::min(size, both)), static_cast<unsigned>(both)};
  }

  void note_site(XmlElement block, const std::vector<Filling>& fillings) {
    Architecture arch;
    arch.k_single = widest_;
    std::tie(arch.k_out, arch.k_union) = std::pair(0U, 0U);
    for (const Filling& filling : fillings) {
      if (filling.luts.size() == 1) continue;
      const auto [each, both] = measure_pair(filling);
      if (each <= arch.k_out && both <= arch.k_union) continue;
      if (each < arch.k_out || both < arch.k_union) {
        refuse(filling.mode, "is a second way to pair LUTs, which one tuple cannot express");
      }
      std::tie(arch.k_out, arch.k_union) = std::pair(each, both);
    }
    if (arch.k_out == 0) {
      arch.k_out = arch.k_union = 1;
      arch.dual_cost = 2 * arch.single_cost;
    }
    arch.s_max = arch.k_out;
    if (const auto fault = find_fault(arch))
      refuse(block, "is no site for dualmap: " + fault->cause);
    if (site_ && !have_one_tuple(*site_, arch)) refuse(block, "is a second kind of LUT site");
    site_ = arch;
  }

  const XmlFile& xml_;
  unsigned widest_ = 0;
  std::optional<Architecture> site_;
};

std::vector<std::string> list_ports(XmlElement model, const char* direction) {
  std::vector<std::string> names;
  for (const XmlElement ports : model.children(direction)) {
    for (const XmlElement port : ports.children("port")) names.emplace_back(value_of(port, "name"));
  }
  return names;
}

}  // namespace

Architecture parse_vtr_architecture(std::string_view bytes, const std::string& file) {
  const Observer silent;
  const Diagnostics diagnostics(file, silent);
  const XmlFile xml(decode_architecture(bytes, input_limits::vtr_architecture_bytes, diagnostics),
                    diagnostics);
  std::optional<Architecture> arch;
  for (const XmlElement blocks : xml.root().children("complexblocklist")) {
    for (const XmlElement block : blocks.children("pb_type")) {
      const std::optional<Architecture> own = SiteFinder(xml).find(block);
      if (arch && own && !have_one_tuple(*arch, *own)) {
        xml.fail(block, fmt::format("pb_type '{}' has a second kind of LUT site",
                                    value_of(block, "name")));
      }
      if (own) arch = own;
    }
  }
  if (!arch) diagnostics.fail(0, "no pb_type of the complexblocklist has a LUT for general logic");
  arch->name = std::filesystem::path(file).stem().string();
  arch->description = "A VTR architecture";
  const Architecture tuned = load_architecture("k6_frac_N10");  // What suits VPR's packer.
  arch->pin_cost = tuned.pin_cost;
  arch->pair_trust = tuned.pair_trust;
  for (const XmlElement models : xml.root().children("models")) {
    for (const XmlElement model : models.children("model")) {
      arch->boxes.push_back({std::string(value_of(model, "name")), list_ports(model, "input_ports"),
                             list_ports(model, "output_ports")});
    }
  }
  return *arch;
}

}  // namespace dualmap
