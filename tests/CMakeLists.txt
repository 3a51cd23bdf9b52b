find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(exactpadics_tests ${sources})
target_link_libraries(exactpadics_tests PRIVATE exactpadics_cli GTest::gtest_main)
target_include_directories(exactpadics_tests PRIVATE ../bench)
target_compile_definitions(exactpadics_tests PRIVATE EXACTPADICS_SOURCE="${PROJECT_SOURCE_DIR}")
target_compile_options(exactpadics_tests PRIVATE -O0) # the time goes into the library, and this halves the build
exactpadics_warnings(exactpadics_tests)
gtest_discover_tests(exactpadics_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)
add_subdirectory(fuzz)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(examples Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/examples.py")
file(GLOB pages CONFIGURE_DEPENDS ../README.md ../docs/*.md)
add_custom_command(OUTPUT examples.cpp COMMAND ${examples} extract "${PROJECT_SOURCE_DIR}" examples.cpp DEPENDS examples.py ${pages})
add_executable(exactpadics_examples examples.cpp)
target_link_libraries(exactpadics_examples PRIVATE exactpadics)
target_compile_options(exactpadics_examples PRIVATE -O0)
exactpadics_warnings(exactpadics_examples)

add_test(NAME Manual.EveryExamplePrintsWhatItsPageSays
  COMMAND ${examples} check "${PROJECT_SOURCE_DIR}" $<TARGET_FILE:exactpadics_examples> $<TARGET_FILE:exactpadics_program>)
add_test(NAME Program.BehavesAsAProcess COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/program_test.sh" $<TARGET_FILE:exactpadics_program>)
set_tests_properties(Manual.EveryExamplePrintsWhatItsPageSays Program.BehavesAsAProcess PROPERTIES LABELS program TIMEOUT 300)
