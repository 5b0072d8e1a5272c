# A project outside dualmap. It fetches REPOSITORY if that is set, or else finds the installed package.
cmake_minimum_required(VERSION 3.20)
project(outside LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(dualmap GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(dualmap)
  if(CMAKE_BUILD_TYPE OR DEFINED BUILD_TESTING OR TARGET dualmap_cli OR TARGET unit_tests)
    message(FATAL_ERROR "As a subproject, dualmap must add its library and nothing else")
  endif()
else()
  find_package(dualmap 0.1 REQUIRED)
endif()

add_executable(outside main.cpp)
target_link_libraries(outside PRIVATE dualmap::dualmap)
