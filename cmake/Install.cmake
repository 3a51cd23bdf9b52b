# Installation, the CMake and pkg-config files, and the Debian package. No installed file names the prefix, so it can move.
include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/exactpadics")

install(TARGETS exactpadics exactpadics_core exactpadics_engine_getter exactpadics_engine_epoch exactpadics_algorithms
  EXPORT exactpadics)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT exactpadics NAMESPACE exactpadics:: FILE exactpadicsTargets.cmake DESTINATION "${package_dir}")
write_basic_package_version_file(exactpadicsConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/exactpadicsConfig.cmake cmake/Dependencies.cmake "${PROJECT_BINARY_DIR}/exactpadicsConfigVersion.cmake"
  DESTINATION "${package_dir}")
install(FILES LICENSE NOTICE README.md TYPE DOC)

file(RELATIVE_PATH pc_to_lib "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH pc_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
# NTL and GMP have no pkg-config files to refer to, so their folders are named unless the compiler looks there anyway.
foreach(folder IN ITEMS "${EXACTPADICS_NTL_INCLUDE_DIR}" "${EXACTPADICS_GMP_INCLUDE_DIR}")
  if(NOT folder IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    string(APPEND pc_include_paths " -I${folder}")
  endif()
endforeach()
foreach(library IN ITEMS "${EXACTPADICS_NTL_LIBRARY}" "${EXACTPADICS_GMP_LIBRARY}")
  cmake_path(GET library PARENT_PATH folder)
  if(NOT folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
    string(APPEND pc_link_paths " -L${folder}")
  endif()
endforeach()
file(STRINGS "${EXACTPADICS_NTL_INCLUDE_DIR}/NTL/config.h" ntl_config)
if(ntl_config MATCHES "#if 1;#define NTL_GF2X_LIB")
  set(pc_private " -lgf2x")
endif()
configure_file(cmake/exactpadics.pc.in exactpadics.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/exactpadics.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(EXACTPADICS_PROGRAM)
  file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  exactpadics_run_path(exactpadics_program "${bin_to_lib}")
  install(TARGETS exactpadics_program)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The exactpadics developers")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  # The static libraries hold NTL's inline functions, so they go with this version of it alone.
  file(STRINGS "${EXACTPADICS_NTL_INCLUDE_DIR}/NTL/version.h" ntl_version REGEX "define NTL_VERSION ")
  string(REGEX MATCH "([0-9]+)\\.([0-9]+)\\.[0-9]+" ntl_version "${ntl_version}")
  math(EXPR next_minor "${CMAKE_MATCH_2} + 1")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libntl-dev (>= ${ntl_version}), libntl-dev (<< ${CMAKE_MATCH_1}.${next_minor}), libgmp-dev (>= 2:6.2)")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
