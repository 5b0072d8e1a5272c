foreach(release IN ITEMS e7f9386 1ee67e8)
  add_executable(released_${release} ${release}/released_api.cpp)
  target_link_libraries(released_${release} PRIVATE dualmap::dualmap)
  dualmap_compile_options(released_${release})
  # The program cannot name the fields that later releases add.
  target_compile_options(released_${release} PRIVATE -O0 -Wno-missing-field-initializers)
  add_test(NAME released_${release}
    COMMAND released_${release} "${CMAKE_CURRENT_SOURCE_DIR}/${release}")
endforeach()
