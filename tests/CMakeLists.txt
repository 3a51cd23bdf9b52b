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
