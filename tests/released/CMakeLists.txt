add_executable(released_api released_api.cpp)
target_link_libraries(released_api PRIVATE dualmap::dualmap)
dualmap_compile_options(released_api)
# The program cannot name the fields that later releases add.
target_compile_options(released_api PRIVATE -O0 -Wno-missing-field-initializers)

add_test(NAME released_api COMMAND released_api "${CMAKE_CURRENT_SOURCE_DIR}")
