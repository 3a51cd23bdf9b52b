exactpadics_library(algorithms
  LAYERS linear_algebra functions polynomials lifting factoring series fields norms galois census invariants systems curves catalogue text storage
  LINKS exactpadics_core
  UNITS "factoring:2:^(linear_algebra|functions|polynomials|lifting|factoring|census)/" "others:1:.")

get_property(sources GLOBAL PROPERTY EXACTPADICS_SOURCES)
set(list_script "${PROJECT_SOURCE_DIR}/cmake/ListOperations.cmake")
set(catalogue "${CMAKE_CURRENT_BINARY_DIR}/generated_catalogue.cpp")
add_custom_command(OUTPUT "${catalogue}" DEPENDS ${sources} "${list_script}" VERBATIM
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${catalogue}" -P "${list_script}")
target_sources(exactpadics_algorithms PRIVATE "${catalogue}")
set_source_files_properties("${catalogue}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
