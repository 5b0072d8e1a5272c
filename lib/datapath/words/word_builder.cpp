#include "datapath/words/word_builder.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/reversed.hpp"
#include "datapath/adders.hpp"
#include "datapath/words/divider.hpp"
#include "datapath/words/forecasts.hpp"
#include "datapath/words/heaps.hpp"
#include "datapath/words/shifter.hpp"
#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

/// By style of a heap: the percent of its sites that one percent of its time is worth.
constexpr std::array<double, 4> hastes = {1.2, 0.1, 0.5, 5};
/// Finding the recipes of one style handles about so many bits.
constexpr std::size_t recipe_work = 200'000;
constexpr std::size_t most_recipe_changes = 1500;

}  // namespace

class WordBuilder::Pass {
 public:
  Pass(WordBuilder& builder, const WordNetwork& network, std::span<const Style> styles)
      : builder_(builder),
        model_(builder.model_),
        network_(network),
        styles_(styles),
        survey_(network),
        heaps_(collect_heaps(network, survey_)),
        forecasts_(network, survey_, builder.arch_, model_),
        draft_(network.to_circuit()) {
    for (const Heap& heap : heaps_)
      terms_ += heap.is_taken || heap.is_plain ? 0 : heap.terms.size();
  }

  BuiltWords run() && {
    draft_.remove_boxes(
        [](const Box&, const BoxModel& model) { return !!word_kind_of(model.name); });
    draft_.forget_names(survey_.is_altered);
    std::vector<bool> has_given_logic(network_.design->boxes.size());
    const std::vector<Block> blocks = list_blocks();
    for (const std::uint32_t vertex : walk_blocks(network_.aig, blocks, network_.roots()).order) {
      if (vertex < survey_.nodes) {
        forecasts_.add_gate(vertex);
      } else if (const std::size_t index = vertex - survey_.nodes; index >= network_.words.size()) {
        forecasts_.add_full_adder(blocks[index]);
      } else {
        has_given_logic[network_.words[index].box] = is_given(index);
        const std::vector<Forecast> results = build_word(index, blocks[index].inputs);
        for (std::size_t bit = 0; bit < std::min(results.size(), blocks[index].outputs.size());
             ++bit) {
          const Literal output = blocks[index].outputs[bit];
          if (output == literal_false) continue;
          draft_.replace(output, results[bit].net);
          forecasts_.set_time(output, results[bit].ready);
        }
      }
    }
    draft_.remove_idle_boxes(adder_model);
    return {draft_.finish(), std::move(has_given_logic)};
  }

 private:
  [[nodiscard]] bool is_given(std::size_t index) const {
    return styles_[index] == given_style && !network_.words[index].given.empty() &&
           !heaps_[index].has_altered_part;
  }
  [[nodiscard]] Style style_of(std::size_t index, std::size_t styles) const {
    return styles_[index] < styles ? styles_[index] : 0;
  }

  /// What each word reads and drives in its style, and then the full adders.
  [[nodiscard]] std::vector<Block> list_blocks() const {
    std::vector<Block> blocks(network_.words.size());
    for (std::size_t index = 0; index < blocks.size(); ++index) {
      const Word& word = network_.words[index];
      if (is_given(index)) {
        blocks[index] = {word.given, word.outputs};
      } else if (!is_sum(word.kind)) {
        blocks[index] = {word.operands(survey_.widths[index]), word.outputs};
        blocks[index].outputs.resize(survey_.widths[index]);
      } else {
        blocks[index].outputs = heaps_[index].outputs;
        for (const Term& term : heaps_[index].terms)
          blocks[index].inputs.insert(blocks[index].inputs.end(), {term.a, term.b});
      }
    }
    // Where a heap has an output of an operand too, the later one drives it.
    std::vector<bool> is_driven(survey_.nodes);
    for (const std::uint32_t vertex : Reversed(survey_.order)) {
      if (vertex < survey_.nodes) continue;
      for (Literal& output : blocks[vertex - survey_.nodes].outputs) {
        if (is_driven[node_of(output)]) output = literal_false;
        is_driven[node_of(output)] = true;
      }
    }
    for (Block& adder : network_.full_adders()) blocks.push_back(std::move(adder));
    return blocks;
  }

  std::vector<Forecast> build_word(std::size_t index, const Bus& inputs) {
    const Word& word = network_.words[index];
    const std::size_t width = survey_.widths[index];
    std::vector<Forecast> results;
    if (is_given(index)) {
      for (const Literal net : word.given)
        results.push_back({.net = net, .ready = forecasts_.time(net)});
      return results;
    }
    if (is_sum(word.kind)) return heaps_[index].is_plain ? add_two(word, width) : add_heap(index);
    double ready = 0;
    for (const Literal net : inputs) ready = std::max(ready, forecasts_.time(net));
    const std::size_t levels =
        is_shift(word.kind) ? (count_stages(word, width) + 1) / 2 : word.a.size();
    for (const Literal net : is_shift(word.kind) ? add_shifter(draft_, word, width) : divide(index))
      results.push_back(
          {.net = net, .ready = ready + static_cast<double>(levels) * model_.lut_delay});
    return results;
  }

  /// A plain chain, which a comparison of the same operands may share.
  std::vector<Forecast> add_two(const Word& word, std::size_t width) {
    std::vector<Forecast> sum;
    ChainWriter chain(word.carry);
    double ready = forecasts_.time(word.carry);
    for (std::size_t bit = 0; bit < width; ++bit) {
      const Bus operands = {bit_or(word.a, bit), bit_or(word.b, bit)};
      ready = forecasts_.time_of_position(operands, ready);
      sum.push_back({.net = chain.add(draft_, operands[0], operands[1]), .ready = ready});
    }
    return sum;
  }

  std::vector<Forecast> add_heap(std::size_t index) {
    const Heap& heap = heaps_[index];
    Columns columns;
    std::vector<std::size_t> heights;
    for (const std::vector<Addend>& addends : sort_into_columns(heap)) {
      columns.is_registered.push_back(forecasts_.is_registered(heap.outputs[heights.size()]));
      heights.push_back(addends.size());
      std::vector<Forecast>& bits = columns.bits.emplace_back();
      for (const Addend& addend : addends) {
        Forecast& bit = bits.emplace_back(forecasts_.of_product(addend.a, addend.b));
        bit.net = invert_if(draft_.add_and(addend.a, addend.b), addend.is_inverted);
      }
    }
    const Style style = style_of(index, hastes.size());
    const auto [recipe, is_new] = builder_.recipes_.try_emplace({index, style, heights});
    if (is_new) {
      recipe->second = find_recipe(columns, model_, hastes[style],
                                   std::min(recipe_work / (terms_ + 1), most_recipe_changes));
    }
    return compress(columns, recipe->second, model_, &draft_).sum;
  }

  Bus divide(std::size_t index) {
    const Word& word = network_.words[index];
    const DivisionOperands operands(word);
    auto division = divisions_.find(operands);
    if (division == divisions_.end()) {
      const std::vector<unsigned> sizes =
          list_table_sizes(operands, model_.pair_inputs, model_.lut_inputs);
      division =
          divisions_
              .emplace(operands, add_divider(draft_, operands, std::ranges::max(survey_.widths),
                                             sizes[style_of(index, sizes.size())]))
              .first;
    }
    return is_remainder(word.kind) ? division->second.remainder : division->second.quotient;
  }

  WordBuilder& builder_;
  const SiteModel& model_;
  const WordNetwork& network_;
  std::span<const Style> styles_;
  Survey survey_;
  std::vector<Heap> heaps_;
  Forecasts forecasts_;
  Draft draft_;
  std::size_t terms_ = 0;  // Of all heaps that need a recipe.
  std::map<DivisionOperands, DivisionResult> divisions_;
};

std::vector<StyleChoice> WordBuilder::list_choices(const WordNetwork& network) const {
  const Survey survey(network);
  const std::vector<Heap> heaps = collect_heaps(network, survey);
  std::vector<StyleChoice> choices;
  std::map<DivisionOperands, std::size_t> arrays;
  for (const std::uint32_t vertex : survey.order) {
    if (vertex < survey.nodes) continue;
    const std::size_t index = vertex - survey.nodes;
    const Word& word = network.words[index];
    if (is_division(word.kind)) {
      const auto [array, is_new] = arrays.try_emplace(DivisionOperands(word), choices.size());
      const std::size_t styles =
          list_table_sizes(array->first, model_.pair_inputs, model_.lut_inputs).size();
      if (is_new) choices.push_back({{}, static_cast<Style>(styles)});
      choices[array->second].words.push_back(index);
    } else if (is_shift(word.kind)) {
      if (!word.given.empty()) choices.push_back({{index}});
    } else if (!heaps[index].is_plain && !heaps[index].is_taken) {
      choices.push_back({{index}, hastes.size()});
    }
  }
  return choices;
}

BuiltWords WordBuilder::build(const WordNetwork& network, std::span<const Style> styles) {
  return Pass(*this, network, styles).run();
}

}  // namespace dualmap
