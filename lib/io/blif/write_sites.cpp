#include "io/blif/write_sites.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "io/netlist/device_cells.hpp"
#include "logic/isop.hpp"

namespace dualmap {
namespace {

constexpr std::size_t luts_per_block = 2048;
constexpr std::size_t blocks_per_thread = 4;

/// The rows of the on-set or the off-set, whichever has fewer. Needs a function that is no
/// constant.
std::string format_sop(const LutTruth& truth, unsigned size) {
  const std::vector<ProductTerm> on_set = irredundant_sop(truth);
  const std::vector<ProductTerm> off_set = irredundant_sop(~truth);
  const bool use_on_set = on_set.size() <= off_set.size();
  std::string rows;
  for (const ProductTerm term : use_on_set ? on_set : off_set) {
    for (unsigned bit = 1; bit < 1U << size; bit <<= 1U) {
      const char unless_positive = (term.negative & bit) != 0 ? '0' : '-';
      rows += (term.positive & bit) != 0 ? '1' : unless_positive;
    }
    rows += use_on_set ? " 1\n" : " 0\n";
  }
  return rows;
}

/// Circuits repeat few functions. A LUT depends on all its inputs, so its table implies its size.
class SopCache {
 public:
  std::string_view rows(const LutFunction& lut) {
    if (rows_.size() == capacity) rows_.clear();
    const auto [entry, is_new] = rows_.try_emplace(lut.truth);
    if (is_new) entry->second = format_sop(lut.truth, lut.inputs.size());
    return entry->second;
  }

 private:
  static constexpr std::size_t capacity = std::size_t{1} << 16U;
  struct Hash {
    std::size_t operator()(const LutTruth& truth) const noexcept { return digest_of(truth); }
  };
  std::unordered_map<LutTruth, std::string, Hash> rows_;
};

void append_lut(std::string& text, const LutFunction& lut, std::string_view name,
                const NetNames& names, SopCache& sops) {
  text += ".names ";
  for (const Signal input : lut.inputs) (text += names[input]) += ' ';
  ((text += name) += '\n') += sops.rows(lut);
}

void append_site(std::string& text, const LutNetwork& netlist, Signal first, Signal second,
                 const NetNames& names, SopCache& sops) {
  if (second != 0) {
    // The comment names a buffer first, whichever output it takes.
    if (netlist.lut(second).is_buffer()) std::swap(first, second);
    text += netlist.lut(first).is_buffer() ? "# route-through " : "# pair ";
    (((text += names[first]) += ' ') += names[second]) += '\n';
  }
  append_lut(text, netlist.lut(first).by_pins(), names[first], names, sops);
  if (second != 0) append_lut(text, netlist.lut(second).by_pins(), names[second], names, sops);
}

}  // namespace

void write_blif_sites(const LutNetwork& netlist, const NetNames& names, unsigned threads,
                      WriteBuffer& out) {
  const std::size_t blocks = (netlist.luts.size() + luts_per_block - 1) / luts_per_block;
  const auto start_of = [&](std::size_t block) {
    return netlist.first_lut_signal() +
           static_cast<Signal>(std::min(block * luts_per_block, netlist.luts.size()));
  };
  std::vector<SopCache> caches(threads);
  std::vector<std::string> texts(threads == 1 ? 1 : blocks_per_thread * threads);
  for (std::size_t done = 0; done < blocks; done += texts.size()) {
    texts.resize(std::min(texts.size(), blocks - done));
    for_each_task(threads, texts.size(), [&](std::size_t task, unsigned thread) {
      // Not in place, where two threads would write to one cache line.
      std::string text = std::move(texts[task]);
      text.clear();
      for_each_site(netlist, start_of(done + task), start_of(done + task + 1),
                    [&](Signal first, Signal second) {
                      append_site(text, netlist, first, second, names, caches[thread]);
                    });
      texts[task] = std::move(text);
    });
    for (const std::string& text : texts) out << text;
  }
}

}  // namespace dualmap
