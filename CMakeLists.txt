cmake_minimum_required(VERSION 3.20)
project(dualmap VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "LUT mapper for FPGAs with fracturable LUTs")

option(DUALMAP_WERROR "Treat compiler warnings as errors" OFF)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

find_package(fmt REQUIRED)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS lib/*.cpp)
add_library(dualmap STATIC ${library_sources})
target_compile_features(dualmap PUBLIC cxx_std_20)
target_include_directories(dualmap PUBLIC include PRIVATE lib)
target_compile_options(dualmap PRIVATE -Wall -Wextra -Wshadow -Wconversion)
target_link_libraries(dualmap PRIVATE fmt::fmt)
