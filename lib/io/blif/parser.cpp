#include "io/blif/parser.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "io/blif/lexer.hpp"
#include "io/blif/timing.hpp"
#include "io/text/input_limits.hpp"
#include "io/text/text_spaces.hpp"

namespace dualmap {
namespace {

constexpr auto ignored_directives = std::to_array<std::string_view>(
    {".and_gate_delay", ".area", ".attrib", ".clock_event", ".cycle", ".default_input_drive",
     ".default_max_input_load", ".default_output_load", ".delay", ".input_drive", ".input_required",
     ".max_input_load", ".no_merge", ".output_arrival", ".output_load", ".wire",
     ".wire_load_slope"});

class BlifParser {
 public:
  BlifParser(std::string_view text, const Diagnostics& diagnostics)
      : diagnostics_(diagnostics),
        lexer_(text, diagnostics),
        has_invisible_space_(find_invisible_space(text).has_value()) {}

  BlifDesign parse() && {
    if (!lexer_.begins_like_blif()) {
      // Further on, it is likely a byte of some binary format.
      const std::string_view first_word = lexer_.first_line().substr(0, std::size("aag\u2007") - 1);
      fail("the file is neither AIGER nor BLIF" + invisible_space_hint(first_word));
    }
    if (!lexer_.next()) diagnostics_.fail(0, "the file is empty but for comments");
    if (word(0) != ".model") begin_model({});
    do {
      if (has_invisible_space_) note_spaced_words();
      parse_statement();
    } while (lexer_.next());
    return std::move(design_);
  }

 private:
  enum class Section : std::uint8_t { outside, model, dont_cares };
  /// What rows and annotations belong to.
  enum class Subject : std::uint8_t { none, sop, instance };

  [[nodiscard]] std::string_view word(std::size_t index) const { return lexer_.words()[index]; }
  [[nodiscard]] std::size_t num_words() const { return lexer_.words().size(); }
  BlifModel& model() { return design_.models.back(); }
  LocalNet net(std::size_t index) { return model().nets.intern(word(index)); }
  [[noreturn]] void fail(const std::string& cause) const {
    diagnostics_.fail(lexer_.line(), cause + lexer_.invisible_space_hint());
  }

  void note_spaced_words() {
    for (const std::string_view text : lexer_.words()) {
      const bool is_string = text.starts_with('"') && text.ends_with('"');
      if (!is_string) design_.spaced_words.add(text, lexer_.line(), diagnostics_);
    }
  }

  void parse_statement() {
    const std::string_view first = word(0);
    if (first == ".model") {
      if (num_words() > 2) fail(".model takes one name");
      begin_model(num_words() == 2 ? word(1) : "");
    } else if (first == ".end") {
      section_ = Section::outside;
    } else if (section_ == Section::outside) {
      fail("expected .model after .end, found " + quote(first));
    } else if (section_ == Section::model) {
      first[0] == '.' ? parse_directive(first) : parse_row();
    }
  }

  void parse_directive(std::string_view name) {
    if (name == ".cname") return parse_annotation(BoxAnnotation::Kind::cname);
    if (name == ".attr") return parse_annotation(BoxAnnotation::Kind::attr);
    if (name == ".param") return parse_annotation(BoxAnnotation::Kind::param);
    subject_ = Subject::none;
    if (name == ".names") return parse_names();
    if (name == ".latch") return parse_latch();
    if (name == ".subckt") return parse_instance();
    if (name == ".conn" || name == ".barbuf" || name == ".short") return parse_connection();
    if (name == ".inputs") return parse_ports(model().inputs);
    if (name == ".outputs") return parse_ports(model().outputs);
    if (name == ".clock") return parse_ports(model().clocks);
    if (parse_port_time(lexer_, model(), diagnostics_)) return;
    if (name == ".blackbox") {
      model().is_black_box = true;
    } else if (name == ".exdc") {
      diagnostics_.warn(lexer_.line(), "the .exdc section is ignored");
      section_ = Section::dont_cares;
    } else if (name == ".gate" || name == ".mlatch") {
      fail(std::string(name) +
           " is unsupported, as it needs a cell library; write the logic as .names");
    } else if (name == ".search") {
      fail(".search is unsupported; put all models in one file");
    } else if (std::count(ignored_directives.begin(), ignored_directives.end(), name) == 0) {
      fail("unsupported directive " + quote(name));
    }
  }

  void begin_model(std::string_view name) {
    design_.models.emplace_back();
    model().name = name;
    model().line = lexer_.line();
    section_ = Section::model;
    subject_ = Subject::none;
  }

  void parse_ports(std::vector<BlifPortDeclaration>& ports) {
    for (std::size_t i = 1; i < num_words(); ++i) ports.push_back({net(i), lexer_.line()});
  }

  void add_gate() {
    BlifGate& gate = model().gates.emplace_back();
    gate.line = lexer_.line();
    gate.first_fanin = static_cast<std::uint32_t>(model().fanins.size());
    gate.num_fanins = static_cast<std::uint32_t>(num_words() - 2);
    gate.first_cell = static_cast<std::uint32_t>(model().cells.size());
    for (std::size_t i = 1; i <= gate.num_fanins; ++i) model().fanins.push_back(net(i));
    gate.output = net(num_words() - 1);
  }

  void parse_names() {
    if (num_words() < 2) fail(".names needs an output net");
    add_gate();
    subject_ = Subject::sop;
  }

  void parse_connection() {
    if (num_words() != 3) fail(std::string(word(0)) + " takes two nets");
    add_gate();
    model().gates.back().num_rows = 1;
    model().cells += '1';
  }

  [[noreturn]] void fail_in_sop(const std::string& cause) {
    fail("the cover of net " + quote(model().nets[model().gates.back().output]) + " " + cause);
  }

  void parse_row() {
    if (subject_ != Subject::sop)
      fail(quote(word(0)) + " is neither a directive nor a row of a cover");
    BlifGate& gate = model().gates.back();
    std::size_t columns = 0;
    // A long row may be continued, and then comes in several words.
    for (std::size_t i = 0; i + 1 < num_words(); ++i) {
      for (const char cell : word(i)) {
        if (cell == '0' || cell == '1' || cell == '-') continue;
        fail_in_sop("has the row " + quote(word(i)) + "; only 0, 1 and - are allowed");
      }
      columns += word(i).size();
      model().cells += word(i);
    }
    const std::string_view value = word(num_words() - 1);
    if (value != "0" && value != "1") {
      fail_in_sop("has a row that ends in " + quote(value) + ", not in a separate 0 or 1");
    }
    if (columns != gate.num_fanins) {
      design_.spaced_words.refuse_on_line(gate.line, diagnostics_);
      fail_in_sop("has a row of the wrong width: " + std::to_string(gate.num_fanins) +
                  " columns expected, " + std::to_string(columns) + " found");
    }
    const bool is_off_set = value == "0";
    if (gate.num_rows > 0 && gate.is_off_set != is_off_set) {
      fail_in_sop("mixes rows that end in 1 with rows that end in 0");
    }
    gate.is_off_set = is_off_set;
    ++gate.num_rows;
  }

  void parse_latch() {
    if (num_words() < 3 || num_words() > 6)
      fail(".latch takes INPUT OUTPUT [TYPE CONTROL] [INITIAL]");
    BlifLatch latch{.input = net(1), .output = net(2), .line = lexer_.line()};
    if (num_words() >= 5) {
      for (const auto& [name, type] : blif_latch_types) {
        if (name == word(3)) latch.type = type;
      }
      if (latch.type == LatchType::unspecified) {
        fail("latch type " + quote(word(3)) + " is not fe, re, ah, al or as");
      }
      if (word(4) != "NIL") latch.control = net(4);
    }
    if (num_words() % 2 == 0) {
      const std::string_view initial = word(num_words() - 1);
      if (initial.size() != 1 || initial[0] < '0' || initial[0] > '3') {
        fail("initial value " + quote(initial) + " is not 0, 1, 2 or 3");
      }
      latch.initial = static_cast<std::uint8_t>(initial[0] - '0');
    }
    model().latches.push_back(latch);
  }

  void parse_instance() {
    if (num_words() < 2) fail(".subckt needs a model name");
    BlifInstance& instance = model().instances.emplace_back();
    instance.model_name = design_.model_names.intern(word(1));
    instance.line = lexer_.line();
    instance.pins.reserve(num_words() - 2);
    for (std::size_t i = 2; i < num_words(); ++i) {
      const std::size_t equals = word(i).find('=');
      if (equals == std::string_view::npos) fail("expected PORT=NET, found " + quote(word(i)));
      if (equals + 1 == word(i).size()) continue;  // An open pin.
      BlifPin& pin = instance.pins.emplace_back();
      pin.formal_name = design_.pin_names.intern(word(i).substr(0, equals));
      pin.actual = model().nets.intern(word(i).substr(equals + 1));
    }
    subject_ = Subject::instance;
  }

  void parse_annotation(BoxAnnotation::Kind kind) {
    const bool has_key = kind != BoxAnnotation::Kind::cname;
    if (num_words() < 2) fail(std::string(word(0)) + " needs a name");
    if (subject_ != Subject::instance) return;
    if (has_key && num_words() == 2 && find_invisible_space(word(1)))
      fail(std::string(word(0)) + " has no value");
    BoxAnnotation annotation{kind, std::string(has_key ? word(1) : ""), {}};
    for (std::size_t i = has_key ? 2 : 1; i < num_words(); ++i) {
      if (!annotation.value.empty()) annotation.value += ' ';
      annotation.value += word(i);
    }
    // Written at the end of a line, a backslash would swallow the next one.
    if (word(num_words() - 1).ends_with('\\')) fail(std::string(word(0)) + " ends in a backslash");
    model().instances.back().annotations.push_back(std::move(annotation));
  }

  const Diagnostics& diagnostics_;
  BlifLexer lexer_;
  bool has_invisible_space_;
  BlifDesign design_;
  Section section_ = Section::outside;
  Subject subject_ = Subject::none;
};

}  // namespace

BlifDesign parse_blif(std::string_view text, const Diagnostics& diagnostics) {
  if (text.size() > input_limits::blif_bytes) {
    diagnostics.fail(0, "the file is larger than the limit of " +
                            std::to_string(input_limits::blif_bytes) + " bytes");
  }
  return BlifParser(text, diagnostics).parse();
}

}  // namespace dualmap
