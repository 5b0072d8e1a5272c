cmake_minimum_required(VERSION 3.20)
project(dualmap VERSION 0.1.0 DESCRIPTION "LUT mapper for fracturable FPGAs" LANGUAGES CXX)

option(BUILD_TESTING "Build the tests (needs Catch2)" ON)
option(DUALMAP_WERROR "Treat warnings in dualmap's own sources as errors" OFF)
option(DUALMAP_FUZZ "Build the fuzz targets (needs clang with libFuzzer)" OFF)
set(DUALMAP_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_CXX_FLAGS)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/CompileOptions.cmake)
include(cmake/EmbedArchitectures.cmake)

find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS lib/*.cpp)
add_library(dualmap STATIC ${library_sources})
add_library(dualmap::dualmap ALIAS dualmap)
target_include_directories(dualmap PUBLIC include PRIVATE lib)
target_compile_definitions(dualmap PRIVATE DUALMAP_VERSION="${PROJECT_VERSION}")
target_link_libraries(dualmap PUBLIC fmt::fmt PRIVATE Threads::Threads tomlplusplus::tomlplusplus)
dualmap_compile_options(dualmap)
dualmap_embed_architectures(dualmap)

file(GLOB program_sources CONFIGURE_DEPENDS apps/*.cpp)
add_executable(dualmap_cli ${program_sources})
target_include_directories(dualmap_cli PRIVATE lib)
target_link_libraries(dualmap_cli PRIVATE dualmap CLI11::CLI11 spdlog::spdlog)
set_target_properties(dualmap_cli PROPERTIES
  OUTPUT_NAME dualmap RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
dualmap_compile_options(dualmap_cli)
# CLI11 is most of the build time and none of the run time.
set_source_files_properties(apps/options.cpp PROPERTIES COMPILE_OPTIONS
  $<$<CONFIG:Release,RelWithDebInfo>:$<IF:$<BOOL:${DUALMAP_SANITIZE}>,-O0,-O1>>)
install(TARGETS dualmap_cli)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DUALMAP_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
