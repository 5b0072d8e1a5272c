#include "base/depth_first.hpp"

#include "catch.hpp"

namespace dualmap::testing {

TEST_CASE("a depth-first walk finishes each vertex once, after its inputs, and reports loops") {
  const std::vector<std::vector<std::uint32_t>> inputs = {{1, 2}, {3}, {3, 0}, {}, {2, 4}};
  std::vector<std::uint32_t> order;
  std::vector<std::uint32_t> loop_heads;
  DepthFirstWalk walk(inputs.size());
  for (const std::uint32_t root : {0U, 1U, 4U}) {
    walk.visit(
        root,
        [&](std::uint32_t vertex, std::uint32_t index) {
          return index < inputs[vertex].size() ? inputs[vertex][index] : DepthFirstWalk::no_input;
        },
        [&](std::uint32_t vertex, std::uint32_t index) {
          loop_heads.push_back(inputs[vertex][index]);
        },
        [&](std::uint32_t vertex) { order.push_back(vertex); });
  }
  CHECK(order == std::vector<std::uint32_t>{3, 1, 2, 0, 4});
  CHECK(loop_heads == std::vector<std::uint32_t>{0, 4});
}

}  // namespace dualmap::testing
