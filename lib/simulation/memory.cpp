#include "simulation/memory.hpp"

#include <algorithm>

namespace dualmap::sim {
namespace {

constexpr std::size_t max_address_bits = 32;

/// Yosys holds addresses in 32 bits, and a memory may start below 0.
std::int64_t row_of(std::uint32_t address, std::size_t bits, std::int64_t first_address) {
  if (first_address >= 0) return address - first_address;
  const std::uint64_t mask = (std::uint64_t{1} << std::min(bits, max_address_bits)) - 1;
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(address - first_address) & mask);
}

}  // namespace

Memory::Memory(const MemoryPlan& plan, Net unset)
    : width_(plan.width), first_address_(plan.first_address), size_(plan.size), unset_(unset) {
  for (const auto& [address, data, enables] : plan.fills) {
    std::uint32_t number = 0;
    for (std::size_t i = 0; i < std::min(address.size(), max_address_bits); ++i) {
      number |= std::uint32_t{address[i] == high} << i;
    }
    const std::int64_t row = row_of(number, address.size(), first_address_);
    if (row < 0 || row >= size_) continue;
    const std::size_t first = static_cast<std::size_t>(row) * width_;
    initial_.resize(std::max(initial_.size(), first + data.size()),
                    static_cast<std::uint8_t>(unset));
    for (std::size_t i = 0; i < data.size(); ++i) {
      if (enables[i % width_] == high)
        initial_[first + i] = static_cast<std::uint8_t>(std::min(data[i], unknown));
    }
  }
}

Rails Memory::initial_bit(std::size_t row, std::size_t bit) const {
  const std::size_t index = row * width_ + bit;
  const Net value = index < initial_.size() ? initial_[index] : unset_;
  return {value == low ? spoiled_ : all_lanes, value == high ? spoiled_ : all_lanes};
}

template <typename Visit>
Lanes Memory::for_each_row(std::span<const Rails> address, Lanes runs, Visit visit) const {
  Lanes left = runs;
  for (const Rails& bit : address) left &= bit.known();
  const Lanes lost = runs & ~left;
  while (any(left)) {
    const Lanes sample = first_lane(left);
    Lanes alike = left;
    std::uint32_t number = 0;
    bool is_too_large = false;
    for (std::size_t i = 0; i < address.size(); ++i) {
      const bool is_one = any(address[i].one & sample);
      alike &= is_one ? address[i].one : address[i].zero;
      if (i < max_address_bits) number |= std::uint32_t{is_one} << i;
      is_too_large = is_too_large || (is_one && i >= max_address_bits);
    }
    const std::int64_t row = row_of(number, address.size(), first_address_);
    if (!is_too_large && row >= 0 && row < size_) visit(static_cast<std::size_t>(row), alike);
    left &= ~alike;
  }
  return lost;
}

void Memory::read(std::span<const Rails> address, std::span<Rails> data) {
  std::ranges::fill(data, unknown_rails);
  for_each_row(address, all_lanes, [&](std::size_t row, Lanes runs) {
    const auto written = rows_.find(row);
    for (std::size_t bit = 0; bit < width_; ++bit) {
      const Rails value = written != rows_.end() ? written->second[bit] : initial_bit(row, bit);
      data[bit].one &= value.one | ~runs;
      data[bit].zero &= value.zero | ~runs;
    }
  });
}

bool Memory::write(std::span<const Rails> address, std::span<const Rails> data,
                   std::span<const Rails> enables) {
  Lanes writing = no_lanes;
  for (const Rails& enable : enables) writing |= enable.one;
  Lanes changed = no_lanes;
  const Lanes lost = for_each_row(address, writing, [&](std::size_t row, Lanes runs) {
    std::vector<Rails>& word = rows_[row];
    while (word.size() < width_) word.push_back(initial_bit(row, word.size()));
    for (std::size_t bit = 0; bit < width_; ++bit) {
      const Lanes keeps = enables[bit].zero | ~runs;
      const Lanes takes = enables[bit].one & runs;
      const Rails value = {(word[bit].one & keeps) | (data[bit].one & takes),
                           (word[bit].zero & keeps) | (data[bit].zero & takes)};
      changed |= value.differs(word[bit]);
      word[bit] = value;
    }
  });
  const bool spoils = any(lost & informed_);
  if (spoils) {
    for (auto& [row, word] : rows_) {
      for (Rails& bit : word) bit = {bit.one | lost, bit.zero | lost};
    }
    spoiled_ |= lost;
    informed_ &= ~lost;
  }
  informed_ |= changed;
  version_ += std::uint64_t{spoils || any(changed)};
  return spoils || any(changed);
}

}  // namespace dualmap::sim
