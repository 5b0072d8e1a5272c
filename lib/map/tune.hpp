#pragma once
#include <cstdlib>
#define TUNE(name, dflt)                                                               \
  ([] {                                                                                \
    static const double v = std::getenv(name) ? std::atof(std::getenv(name)) : (dflt); \
    return v;                                                                          \
  }())
#define TUNEI(name, dflt)                                                           \
  ([] {                                                                             \
    static const int v = std::getenv(name) ? std::atoi(std::getenv(name)) : (dflt); \
    return v;                                                                       \
  }())
