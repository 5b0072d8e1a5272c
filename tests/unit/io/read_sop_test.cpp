#include "catch.hpp"
#include "network/sop_builder.hpp"
#include "read_support.hpp"

namespace dualmap::read_test {
namespace {

Aig build_sop(std::uint32_t inputs, const std::vector<Literal>& columns, const Strings& rows) {
  std::string cells;
  for (const std::string& row : rows) cells += row;
  Aig aig(inputs);
  aig.add_output(SopBuilder(aig).build({columns, cells, rows.size()}));
  return aig;
}

std::vector<Literal> plain_columns(std::uint32_t width) {
  std::vector<Literal> columns;
  for (std::uint32_t i = 0; i < width; ++i) columns.push_back(Aig::input(i));
  return columns;
}

std::uint32_t ands_of(const Strings& rows) {
  const auto width = static_cast<std::uint32_t>(rows[0].size());
  return build_sop(width, plain_columns(width), rows).num_ands();
}

std::uint64_t evaluate_rows(const std::vector<Literal>& columns, const Strings& rows,
                            const Patterns& inputs) {
  std::uint64_t sum = 0;
  for (const std::string& row : rows) {
    std::uint64_t product = truth_one;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const Node node = node_of(columns[i]);
      const std::uint64_t value =
          negate_if(node == 0 ? 0 : inputs[node - 1], is_inverted(columns[i]));
      if (row[i] != '-') product &= negate_if(value, row[i] == '0');
    }
    sum |= product;
  }
  return sum;
}

TEST_CASE("random sums of products keep their function", "[read]") {
  std::mt19937_64 random(7);
  for (int trial = 0; trial < 5000; ++trial) {
    const auto inputs = static_cast<std::uint32_t>(1 + random() % 12);
    std::vector<Literal> columns = plain_columns(inputs);
    for (Literal& column : columns) {
      if (random() % 5 == 0) column = static_cast<Literal>(random() % (2 * inputs + 2));
    }
    Strings rows(random() % 24);
    const std::size_t choices = 2 + random() % 3;
    for (std::string& row : rows) {
      while (row.size() < inputs) row += "01--"[random() % choices];
    }
    const Aig aig = build_sop(inputs, columns, rows);
    Patterns patterns(variable_truth.begin(), variable_truth.end());
    patterns.resize(inputs);
    for (unsigned high = 0; high <= ((1U << inputs) - 1) >> truth_variables; ++high) {
      for (unsigned v = truth_variables; v < inputs; ++v) {
        patterns[v] = negate_if(0, (high >> (v - truth_variables) & 1U) != 0);
      }
      if (simulate_sinks(aig, patterns)[0] != evaluate_rows(columns, rows, patterns))
        FAIL("trial " << trial);
    }
  }
}

TEST_CASE("common functions come out compact", "[read]") {
  CHECK(ands_of({"00", "01", "10", "11"}) == 0);
  CHECK(ands_of({"01", "10", "11"}) == 1);
  CHECK(ands_of({"01", "10"}) == 3);
  CHECK(ands_of({"001", "010", "100", "111"}) == 6);
  CHECK(ands_of({"001", "011", "110", "111"}) == 3);
  CHECK(ands_of({"011", "101", "110", "111"}) == 4);
  CHECK(ands_of({"1001", "1010", "1100", "1111"}) == 7);
}

TEST_CASE("a wide product of sums is recovered", "[read]") {
  Strings rows;
  for (std::size_t i = 0; i < 16; ++i) {
    std::string& row = rows.emplace_back(8, '-');
    row[i / 4] = row[4 + i % 4] = '1';
  }
  CHECK(ands_of(rows) == 7);
}

TEST_CASE("a sum of products past the bounds of factoring keeps its function", "[read]") {
  // Row i has i ones and then a zero, which nests as deep as the sum is wide.
  constexpr std::uint32_t width = 300;
  Strings rows;
  for (std::size_t i = 0; i < width; i += 2)
    rows.push_back(std::string(i, '1') + '0' + std::string(width - i - 1, '-'));
  const std::vector<Literal> columns = plain_columns(width);
  const Aig aig = build_sop(width, columns, rows);
  for (std::size_t zero = 0; zero < width; ++zero) {
    Patterns patterns(width, truth_one);
    patterns[zero] = variable_truth[0];
    REQUIRE(simulate_sinks(aig, patterns)[0] == evaluate_rows(columns, rows, patterns));
  }
}

}  // namespace
}  // namespace dualmap::read_test
