find_package(CLI11 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)

# All but `main`, so that the tests and the fuzzers can link it.
add_library(exactpadics_cli STATIC)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
exactpadics_unit(exactpadics_cli cli 1 ${sources})
target_include_directories(exactpadics_cli PUBLIC .)
target_link_libraries(exactpadics_cli PUBLIC exactpadics nlohmann_json::nlohmann_json)
exactpadics_warnings(exactpadics_cli)

add_executable(exactpadics_program main.cpp)
target_compile_options(exactpadics_program PRIVATE $<$<CONFIG:Release>:-O0>) # it only reads the arguments
target_link_libraries(exactpadics_program PRIVATE exactpadics_cli CLI11::CLI11)
target_compile_definitions(exactpadics_program PRIVATE EXACTPADICS_VERSION="${PROJECT_VERSION}")
set_target_properties(exactpadics_program PROPERTIES OUTPUT_NAME exactpadics RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
exactpadics_warnings(exactpadics_program)
