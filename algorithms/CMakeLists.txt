exactpadics_library(algorithms
  LAYERS linear_algebra functions polynomials lifting factoring series fields norms galois census systems catalogue text storage
  LINKS exactpadics_core)

get_target_property(core_sources exactpadics_core SOURCES)
get_target_property(own_sources exactpadics_algorithms SOURCES)
set(list_script "${PROJECT_SOURCE_DIR}/cmake/ListOperations.cmake")
set(catalogue "${CMAKE_CURRENT_BINARY_DIR}/generated_catalogue.cpp")
add_custom_command(OUTPUT "${catalogue}" DEPENDS ${core_sources} ${own_sources} "${list_script}" VERBATIM
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${catalogue}" -P "${list_script}")
target_sources(exactpadics_algorithms PRIVATE "${catalogue}")
set_source_files_properties("${catalogue}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
