# Warnings for this project's own code. They are private, so no user of the library inherits them.
function(exactpadics_warnings target)
  if(EXACTPADICS_WERROR)
    # Clang's -Wconversion includes sign conversions and GCC's does not; indices here are signed.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-sign-conversion -Werror)
  endif()
endfunction()

# The library of the current folder. It sees its own headers and those of what it links, and no others: that is how
# the build keeps includes pointing one way.
function(exactpadics_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  set(target exactpadics_${name})
  add_library(${target} ${sources})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE src PUBLIC
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_link_libraries(${target} PUBLIC ${ARGN})
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON INSTALL_RPATH "$ORIGIN"
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)
  exactpadics_warnings(${target})
endfunction()
