#include "proof/lookalikes.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/bits.hpp"

namespace dualmap {
namespace {

constexpr std::size_t min_words = 32;
constexpr std::size_t max_words = 64;
constexpr std::size_t nodes_times_words = 100'000'000;
constexpr unsigned bits_per_pattern = 2;
/// Against a gate in a pass over the whole miter.
constexpr std::size_t cost_of_recent_gate = 4;

}  // namespace

Lookalikes::Lookalikes(const Miter& miter)
    : miter_(miter),
      values_(miter.num_nodes()),
      digests_(miter.num_nodes()),
      phases_(miter.num_nodes()),
      simulated_at_(miter.num_nodes()) {
  propagate();
  std::ranges::transform(values_, phases_.begin(), [](Word word) { return word != 0; });
  const std::size_t words = std::clamp(nodes_times_words / miter.num_nodes(), min_words, max_words);
  for (unsigned word = 0; word < words && !found_; ++word) {
    draw_inputs(word);
    propagate();
    absorb();
  }
  link();
}

/// Uniform patterns almost never set a wide AND or run a long carry. So in most words ones are
/// rare, or common, or an input mostly repeats the one before it.
void Lookalikes::draw_inputs(unsigned word) {
  const unsigned kind = word % 4;
  const unsigned skew = kind == 0 ? 0 : 1 + word / 4 % 6;
  for (Node input = 1; input < miter_.first_and(); ++input) {
    Word rare = random_.next64();
    for (unsigned i = 0; i < skew; ++i) rare &= random_.next64();
    values_[input] = kind == 2 ? ~rare : rare;
    if (kind == 3) values_[input] ^= input == 1 ? random_.next64() : values_[input - 1];
  }
}

void Lookalikes::learn(std::span<const Literal> pattern) {
  if (waiting_bits_ == 0) draw_inputs(random_.next());
  // It takes all the bits that are left, in case no other pattern comes.
  const Word own = ~Word{0} << waiting_bits_;
  for (const Literal input : pattern) {
    Word& values = values_[node_of(input)];
    values = is_inverted(input) ? values & ~own : values | own;
  }
  for (unsigned bit = waiting_bits_ + 1; bit < 64 && !pattern.empty(); ++bit) {
    const Literal flipped = pattern[random_.below(static_cast<std::uint32_t>(pattern.size()))];
    values_[node_of(flipped)] ^= Word{1} << bit;
  }
  waiting_bits_ += bits_per_pattern;
  ++num_learnt_;
  if (waiting_bits_ == 64 || recent_gates_ * cost_of_recent_gate > miter_.num_nodes()) catch_up();
}

Lookalikes::Word Lookalikes::recent_value(Node node) {
  const auto is_current = [&](Node each) {
    return !miter_.is_and(each) || simulated_at_[each] == num_learnt_;
  };
  if (!is_current(node)) path_.push_back(node);
  while (!path_.empty()) {
    const auto [a, b] = miter_.fanins(path_.back());
    if (!is_current(node_of(a)) || !is_current(node_of(b))) {
      path_.push_back(node_of(is_current(node_of(a)) ? b : a));
      continue;
    }
    values_[path_.back()] = value(a) & value(b);
    simulated_at_[path_.back()] = num_learnt_;
    path_.pop_back();
    ++recent_gates_;
    work_ += cost_of_recent_gate;
  }
  return value(normal(node));
}

void Lookalikes::catch_up() {
  if (std::exchange(waiting_bits_, 0) == 0) return;
  recent_gates_ = 0;
  work_ += miter_.num_nodes();
  propagate();
  absorb();
  // From the top, so that each walk follows links from before this pattern.
  for (Node node = miter_.num_nodes(); node-- > 0;) {
    Node& other = previous_[node];
    while (other != none && !look_alike(node, other)) other = previous_[other];
  }
}

void Lookalikes::renumber(std::span<const Literal> origins) {
  for (Node node = 0; node < origins.size(); ++node) {
    digests_[node] = digests_[node_of(origins[node])];
    phases_[node] = phases_[node_of(origins[node])];
  }
  values_.resize(origins.size());
  digests_.resize(origins.size());
  phases_.resize(origins.size());
  link();
}

void Lookalikes::propagate() {
  const Aig& aig = miter_.graph();
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    values_[node] = value(aig.fanin0(node)) & value(aig.fanin1(node));
  }
  for (const SinkPair& pair : miter_.open_sinks()) {
    const Word differing = value(pair.design) ^ value(pair.result);
    if (differing == 0 || found_) continue;
    found_.emplace();
    for (Node input = 1; input < aig.first_and(); ++input) {
      found_->push_back((values_[input] >> lowest_bit(differing) & 1U) != 0);
    }
  }
}

void Lookalikes::absorb() {
  for (Node node = 0; node < digests_.size(); ++node) {
    const Word mixed = digests_[node] ^ value(normal(node));
    const Word spread = (mixed ^ mixed >> 32U) * 0x9E3779B97F4A7C15;
    digests_[node] = spread ^ spread >> 29U;
  }
}

void Lookalikes::link() {
  previous_.assign(miter_.num_nodes(), none);
  std::vector<Node> latest(std::bit_ceil(std::size_t{2} * miter_.num_nodes()), none);
  for (Node node = 0; node < miter_.num_nodes(); ++node) {
    if (miter_.role(node) == MiterRole::result_inner) continue;
    std::size_t slot = digests_[node] & (latest.size() - 1);
    while (latest[slot] != none && !look_alike(latest[slot], node)) {
      slot = (slot + 1) & (latest.size() - 1);
    }
    previous_[node] = std::exchange(latest[slot], node);
  }
}

}  // namespace dualmap
