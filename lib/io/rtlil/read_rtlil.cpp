// RTLIL has one statement on a line, and no name holds a space.
#include <numeric>
#include <utility>

#include "base/parse_number.hpp"
#include "io/rtlil/rtlil.hpp"
#include "io/text/scanning.hpp"

namespace dualmap::rtlil {
namespace {

constexpr std::int64_t max_bits = std::int64_t{1} << 30;
constexpr unsigned max_nesting = 5000;

class Reader {
 public:
  Reader(std::string_view text, const Diagnostics& diagnostics)
      : text_(text), diagnostics_(diagnostics) {}

  Design read() && {
    Design design;
    for (next_statement(); !keyword_.empty(); next_statement()) {
      if (keyword_ == "autoidx") continue;
      expect("module");
      module_ = &(design[std::string(take_word())] = {});
      module_->attributes = std::move(attributes_);
      for (next_statement(); keyword_ != "end"; next_statement()) read_item();
    }
    return design;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { diagnostics_.fail(line_number_, cause); }

  void expect(std::string_view keyword) const {
    if (keyword_.empty()) fail("unexpected end of file");
    if (keyword_ != keyword) fail("unexpected " + quote(keyword_));
  }

  std::string_view peek_word() {
    skip_blanks(line_);
    std::string_view rest = line_;
    return dualmap::take_word(rest);
  }

  std::string_view take_word() {
    const std::string_view word = dualmap::take_word(line_);
    if (word.empty()) fail("the line ends early");
    return word;
  }

  /// Gathers the attributes before it. The keyword is empty at the end of the text.
  void next_statement() {
    attributes_.clear();
    for (keyword_ = {}; !text_.empty();) {
      line_ = take_line(text_);
      ++line_number_;
      if (peek_word().empty() || line_.starts_with('#')) continue;
      const std::string_view word = take_word();
      if (word != "attribute") return void(keyword_ = word);
      const std::string name = plain(take_word());
      attributes_[name] = take_value();
    }
  }

  [[nodiscard]] std::int64_t to_number(std::string_view word) const {
    if (const auto number = parse_number<std::int64_t>(word)) return *number;
    fail(quote(word) + " is no number");
  }

  [[nodiscard]] std::uint32_t to_size(std::string_view word) const {
    const std::int64_t size = to_number(word);
    if (size < 0 || size > max_bits) fail(quote(word) + " is out of range");
    return static_cast<std::uint32_t>(size);
  }

  [[nodiscard]] Bits to_constant(std::string_view word) const {
    const std::size_t mark = word.find('\'');
    Bits bits;
    if (mark == word.npos) {
      const auto number = static_cast<std::uint32_t>(to_number(word));
      for (unsigned i = 0; i < 32; ++i) bits.push_back(number >> i & 1U);
      return bits;
    }
    for (std::size_t i = word.size() - 1; i > mark && word[i] != 's'; --i) {
      const std::size_t bit = std::string_view("01xz-").find(word[i]);
      bits.push_back(bit == word.npos ? bit_x : static_cast<Bit>(bit));
    }
    const Bit padding = bits.empty() ? bit_x : bits.back() == 1 ? 0 : bits.back();
    bits.resize(to_size(word.substr(0, mark)), padding);
    return bits;
  }

  Value take_value() {
    if (!peek_word().starts_with('"')) return {to_constant(take_word()), {}};
    return {{}, std::string(line_.substr(1, line_.rfind('"') - 1))};
  }

  Bits take_chunk() {
    const std::string_view word = take_word();
    if (!word.starts_with('\\') && !word.starts_with('$')) return to_constant(word);
    const auto found = module_->wires.find(word);
    if (found == module_->wires.end()) fail("there is no wire " + quote(word));
    std::uint32_t low = 0;
    std::uint32_t end = found->second.width;
    if (peek_word().starts_with('[')) {
      std::string_view range = take_word();
      range = range.substr(1, range.find(']') - 1);
      const std::size_t colon = range.find(':');
      end = to_size(range.substr(0, colon)) + 1;
      low = colon == range.npos ? end - 1 : to_size(range.substr(colon + 1));
      if (low > end || end > found->second.width) fail("a range is outside " + quote(word));
    }
    Bits bits(end - low);
    std::iota(bits.begin(), bits.end(), found->second.first + low);
    return bits;
  }

  Bits take_signal() {
    Bits highest_first;
    int depth = 0;
    do {
      if (peek_word() == "{" || peek_word() == "}") {
        depth += take_word() == "{" ? 1 : -1;
      } else {
        const Bits chunk = take_chunk();
        highest_first.insert(highest_first.end(), chunk.rbegin(), chunk.rend());
      }
    } while (depth > 0);
    return {highest_first.rbegin(), highest_first.rend()};
  }

  Assignment take_assignment() {
    Assignment assignment{take_signal(), take_signal()};
    if (assignment.target.size() != assignment.source.size()) fail("the two sides differ in width");
    return assignment;
  }

  void read_item() {
    if (keyword_ == "wire") return read_wire();
    if (keyword_ == "memory") return read_memory();
    if (keyword_ == "cell") return read_cell();
    if (keyword_ == "process") return read_process();
    if (keyword_ == "connect") return module_->connections.push_back(take_assignment());
    expect("parameter");
  }

  /// Calls `take_option` for each word before the name, and returns that.
  template <typename TakeOption>
  std::string take_declaration(TakeOption take_option) {
    std::string_view word = take_word();
    for (; !word.starts_with('\\') && !word.starts_with('$'); word = take_word()) take_option(word);
    return std::string(word);
  }

  void read_wire() {
    Wire wire{.first = module_->num_bits, .attributes = std::move(attributes_)};
    const std::string name = take_declaration([&](std::string_view option) {
      if (option == "width") wire.width = to_size(take_word());
      if (option == "offset") wire.offset = static_cast<std::int32_t>(to_number(take_word()));
      if (option == "upto") wire.is_ascending = true;
      if (option != "input" && option != "output" && option != "inout") return;
      wire.direction = option == "input"    ? Direction::input
                       : option == "output" ? Direction::output
                                            : Direction::inout;
      wire.position = to_size(take_word());
    });
    if ((module_->num_bits += wire.width) > max_bits) fail("the module has too many bits");
    module_->wires[name] = std::move(wire);
  }

  void read_memory() {
    Memory memory;
    const std::string name = take_declaration([&](std::string_view option) {
      if (option == "width") memory.width = to_size(take_word());
      if (option == "size") memory.size = to_size(take_word());
      if (option == "offset") memory.offset = static_cast<std::int32_t>(to_number(take_word()));
    });
    module_->memories[name] = memory;
  }

  void read_cell() {
    Cell& cell = module_->cells.emplace_back();
    cell.type = take_word();
    cell.name = take_word();
    cell.attributes = std::move(attributes_);
    for (next_statement(); keyword_ != "end"; next_statement()) {
      if (keyword_ != "connect") expect("parameter");
      const std::string name = plain(take_declaration([](std::string_view) {}));
      if (keyword_ == "connect") {
        cell.pins[name] = take_signal();
      } else {
        cell.parameters[name] = take_value();
      }
    }
  }

  /// Stops at the first statement that is not of the case.
  void read_case(Case& body, unsigned depth) {
    if (depth > max_nesting) fail("the switches are nested too deeply");
    for (next_statement(); keyword_ == "assign" || keyword_ == "switch"; next_statement()) {
      if (keyword_ == "assign") {
        body.assignments.push_back(take_assignment());
      } else {
        read_switch(body.switches.emplace_back(), depth);
      }
    }
  }

  void read_switch(Switch& choice, unsigned depth) {
    choice.is_parallel = is_set(attributes_, "parallel_case");
    choice.subject = take_signal();
    for (next_statement(); keyword_ == "case";) {
      Case& branch = choice.cases.emplace_back();
      while (!peek_word().empty()) {
        if (peek_word() == ",") take_word();
        branch.patterns.push_back(take_signal());
        if (branch.patterns.back().size() != choice.subject.size())
          fail("the pattern differs in width from its switch");
      }
      read_case(branch, depth + 1);
    }
    expect("end");
  }

  void read_process() {
    Process& process = module_->processes.emplace_back();
    for (read_case(process.body, 0); keyword_ != "end"; next_statement()) {
      if (keyword_ == "update" && !process.events.empty()) {
        process.events.back().updates.push_back(take_assignment());
      } else if (keyword_ == "memwr" && !process.events.empty()) {
        process.events.back().writes.push_back(
            {std::string(take_word()), take_signal(), take_signal(), take_signal()});
      } else {
        expect("sync");
        Event& event = process.events.emplace_back();
        event.kind = take_word();
        if (!peek_word().empty()) event.signal = take_signal();
      }
    }
  }

  std::string_view text_;
  const Diagnostics& diagnostics_;
  std::string_view line_;
  std::size_t line_number_ = 0;
  std::string_view keyword_;
  ByName<Value> attributes_;
  Module* module_ = nullptr;
};

}  // namespace

Design read_design(std::string_view text, const Diagnostics& diagnostics) {
  return Reader(text, diagnostics).read();
}

}  // namespace dualmap::rtlil
