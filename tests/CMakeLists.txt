find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

set(EXACTPADICS_TEST_FILES "." CACHE STRING "A pattern for the files of tests that are built")

# The tests and the manual's examples of a source tree, against this library.
function(exactpadics_tests_of tree name prefix)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${tree}/tests/*_test.cpp")
  list(FILTER sources INCLUDE REGEX "${EXACTPADICS_TEST_FILES}")
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE exactpadics_cli GTest::gtest_main)
  target_include_directories(${name}_tests PRIVATE "${tree}/tests" "${tree}/bench")
  target_compile_definitions(${name}_tests PRIVATE EXACTPADICS_SOURCE="${tree}")
  target_compile_options(${name}_tests PRIVATE -O0) # the time goes into the library, and this halves the build
  exactpadics_warnings(${name}_tests)
  gtest_discover_tests(${name}_tests TEST_PREFIX "${prefix}" DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

  set(examples Python3::Interpreter "${tree}/tests/examples.py")
  file(GLOB pages CONFIGURE_DEPENDS "${tree}/README.md" "${tree}/docs/*.md")
  add_custom_command(OUTPUT ${name}_examples.cpp COMMAND ${examples} extract "${tree}" ${name}_examples.cpp
    DEPENDS "${tree}/tests/examples.py" ${pages})
  add_executable(${name}_examples ${name}_examples.cpp)
  target_link_libraries(${name}_examples PRIVATE exactpadics)
  target_compile_options(${name}_examples PRIVATE -O0)
  exactpadics_warnings(${name}_examples)

  set(manual ${prefix}Manual.EveryExamplePrintsWhatItsPageSays)
  set(program ${prefix}Program.BehavesAsAProcess)
  add_test(NAME ${manual} COMMAND ${examples} check "${tree}" $<TARGET_FILE:${name}_examples> $<TARGET_FILE:exactpadics_program>)
  add_test(NAME ${program} COMMAND bash "${tree}/tests/program_test.sh" $<TARGET_FILE:exactpadics_program>)
  set_tests_properties(${manual} ${program} PROPERTIES LABELS program TIMEOUT 300)
endfunction()

exactpadics_tests_of("${PROJECT_SOURCE_DIR}" exactpadics "")
add_subdirectory(fuzz)

# With the library's own include paths, the compiler must not find a header of another folder's src/.
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/trespass.cpp" "#include \"exactpadics/gcd.hpp\"\n#include \"contraction.hpp\"\n")
add_test(NAME Build.APrivateHeaderOfAnotherFolderIsNotFound COMMAND_EXPAND_LISTS COMMAND "${CMAKE_CXX_COMPILER}" -std=c++20 -M trespass.cpp
  "-I$<JOIN:$<TARGET_PROPERTY:exactpadics_algorithms,INCLUDE_DIRECTORIES>,;-I>")
set_tests_properties(Build.APrivateHeaderOfAnotherFolderIsNotFound PROPERTIES
  PASS_REGULAR_EXPRESSION "contraction.hpp.*(No such file|not found)")

add_executable(exactpadics_threads consumer/threads.cpp)
target_link_libraries(exactpadics_threads PRIVATE exactpadics)
exactpadics_warnings(exactpadics_threads)
add_test(NAME Program.ThreadsWithSeparateFieldsAgree COMMAND exactpadics_threads)
set_tests_properties(Program.ThreadsWithSeparateFieldsAgree PROPERTIES LABELS program TIMEOUT 300)

add_executable(exactpadics_transitive_table EXCLUDE_FROM_ALL ../tools/transitive_table.cpp)
target_link_libraries(exactpadics_transitive_table PRIVATE exactpadics)
exactpadics_warnings(exactpadics_transitive_table)

set(EXACTPADICS_RELEASED "" CACHE PATH "A released source tree, whose tests and examples must still pass")
if(EXACTPADICS_RELEASED)
  exactpadics_tests_of("${EXACTPADICS_RELEASED}" released "Released.")
  target_compile_options(released_tests PRIVATE -include "${CMAKE_CURRENT_SOURCE_DIR}/opaque.hpp") # for .ci/exemptions.py
endif()
