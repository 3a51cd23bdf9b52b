# Warnings for this project's own code. They are private, so no user of the library inherits them.
function(exactpadics_warnings target)
  if(EXACTPADICS_WERROR)
    # Clang's -Wconversion includes sign conversions and GCC's does not; indices here are signed.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-sign-conversion -Werror)
  endif()
endfunction()

# An installed file finds our libraries at this path from its own folder, and NTL and GMP where they were at the build.
function(exactpadics_run_path target relative)
  set(origin "$ORIGIN")
  if(APPLE)
    set(origin "@loader_path")
  endif()
  set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH "${origin}/${relative}")
  set_property(TARGET ${target} PROPERTY INSTALL_RPATH_USE_LINK_PATH ON)
endfunction()

# exactpadics_unit(TARGET NAME LEVEL sources...): compiles the sources as one file, since most of the compiler's time for
# a small file goes into the headers and templates that all share. A Release build optimizes it at -O<LEVEL>: with GCC 12
# a typical unit takes 71 s at level 3, 35 s at level 2 and 20 s at level 1.
# CMAKE_UNITY_BUILD=OFF compiles each source alone, and CMAKE_UNITY_BUILD_BATCH_SIZE=0 makes one unit of a whole target.
function(exactpadics_unit target name level)
  if(NOT ARGN)
    return()
  endif()
  set(sources ${ARGN})
  if(CMAKE_UNITY_BUILD AND CMAKE_UNITY_BUILD_BATCH_SIZE STREQUAL "0")
    target_sources(${target} PRIVATE ${sources})
    return()
  endif()
  if(CMAKE_UNITY_BUILD OR NOT DEFINED CMAKE_UNITY_BUILD)
    list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n" OUTPUT_VARIABLE lines)
    list(JOIN lines "" lines)
    set(sources "${CMAKE_CURRENT_BINARY_DIR}/unit_${name}.cpp")
    file(CONFIGURE OUTPUT "${sources}" CONTENT "@lines@" @ONLY)
  endif()
  target_sources(${target} PRIVATE ${sources})
  # GCC spends a twelfth of its time on collecting garbage, unless it may start with a heap that such a unit needs anyway.
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS
    "$<$<CONFIG:Release>:-O${level}>;$<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=524288>")
endfunction()

# exactpadics_library(NAME LAYERS folders... LINKS targets... UNITS units...): the library of the current folder. Each
# layer has an include/ and a src/, and uses only the layers before it, which .ci/layers.py checks. No src/ is on any
# include path, so a private header can be included only by the files beside it.
#
# A unit is NAME:LEVEL:PATTERN, and takes the sources that are left whose relative paths match the pattern. The rest get level
# 2, and level 1 is for code that spends its time in what it calls.
function(exactpadics_library name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "LAYERS;LINKS;UNITS")
  set(target exactpadics_${name})
  add_library(${target})
  set(left "")
  foreach(layer IN LISTS given_LAYERS)
    cmake_path(SET folder NORMALIZE "${CMAKE_CURRENT_SOURCE_DIR}/${layer}/")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "${folder}src/*.cpp")
    list(APPEND left ${sources})
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}include>")
    if(EXACTPADICS_INSTALL)
      install(DIRECTORY "${folder}include/" TYPE INCLUDE)
    endif()
  endforeach()
  list(TRANSFORM left PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/" OUTPUT_VARIABLE sources)
  set_property(GLOBAL APPEND PROPERTY EXACTPADICS_SOURCES ${sources})
  foreach(unit IN LISTS given_UNITS ITEMS "rest:2:.")
    string(REPLACE ":" ";" unit "${unit}")
    list(POP_BACK unit pattern)
    set(sources ${left})
    list(FILTER sources INCLUDE REGEX "${pattern}")
    list(FILTER left EXCLUDE REGEX "${pattern}")
    list(TRANSFORM sources PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
    exactpadics_unit(${target} ${unit} ${sources})
  endforeach()
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_link_libraries(${target} PUBLIC ${given_LINKS})
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  exactpadics_run_path(${target} .)
  if(NOT APPLE)
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)
  endif()
  exactpadics_warnings(${target})
endfunction()
