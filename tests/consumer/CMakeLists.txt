# A project that depends on the library, for .ci/packaging.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE exactpadics::exactpadics)

if(NOT DEFINED EXACTPADICS_GIT)
  find_package(exactpadics 0.1 REQUIRED)
  return()
endif()
include(FetchContent)
FetchContent_Declare(exactpadics GIT_REPOSITORY ${EXACTPADICS_GIT} GIT_TAG main)
FetchContent_MakeAvailable(exactpadics)
