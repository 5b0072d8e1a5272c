// The example of docs/library.md.
#include <dualmap/dualmap.hpp>
#include <iostream>

int main() {
  try {
    const auto design = dualmap::Design::read("in.aig");
    const auto mapping = dualmap::map(design, dualmap::load_architecture("versal"));
    mapping.write("out.blif");
    std::cout << mapping.stats().sites << " sites\n";
  } catch (const dualmap::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
