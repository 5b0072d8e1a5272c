#include "io/text/name_index.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "io/text/text_decoding.hpp"

namespace dualmap {
namespace {

std::uint32_t hash_of(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name));
}

}  // namespace

NameId NameIndex::intern(std::string_view name) {
  if (3 * slots_.size() <= 4 * std::size_t{size()}) grow();
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[find_slot(name, hash)];
  if (slot.id == no_name) slot = {hash, names_.add(name)};
  return slot.id;
}

NameId NameIndex::find(std::string_view name) const {
  return slots_.empty() ? no_name : slots_[find_slot(name, hash_of(name))].id;
}

NameId NameIndex::add_unique(std::string_view name) {
  const NameId fresh = size();
  const NameId taken = intern(name);
  if (taken == fresh) return fresh;
  last_suffix_.resize(size());
  const std::string stem = std::string(name) + '_';
  while (size() == fresh) intern(stem + std::to_string(++last_suffix_[taken]));
  return fresh;
}

NameTable NameIndex::take_names() && {
  slots_ = std::vector<Slot>();
  return std::move(names_);
}

std::size_t NameIndex::find_slot(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t index = hash & mask;
  for (; slots_[index].id != no_name; index = (index + 1) & mask) {
    if (slots_[index].hash == hash && names_[slots_[index].id] == name) break;
  }
  return index;
}

void NameIndex::grow() {
  std::vector<Slot> larger(std::max<std::size_t>(2 * slots_.size(), 8));
  const std::size_t mask = larger.size() - 1;
  for (const Slot slot : slots_) {
    if (slot.id == no_name) continue;
    std::size_t index = slot.hash & mask;
    while (larger[index].id != no_name) index = (index + 1) & mask;
    larger[index] = slot;
  }
  slots_ = std::move(larger);
}

std::string to_blif_word(std::string_view name) {
  std::string word(name);
  for (char& c : word) {
    if (c == ' ' || c == '#' || is_control(c)) c = '_';
  }
  if (word.ends_with('\\')) word.back() = '_';
  return word;
}

}  // namespace dualmap
