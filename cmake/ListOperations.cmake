# cmake -DROOT=... -DOUTPUT=... -P ListOperations.cmake: writes all_operations(), from the definitions in the sources.
file(GLOB_RECURSE sources "${ROOT}/core/*.cpp" "${ROOT}/algorithms/*.cpp")
foreach(source IN LISTS sources)
  file(READ "${source}" text)
  string(REGEX MATCH "exactpadics::detail::[a-z]+ {" inner "${text}")
  string(REPLACE " {" "" scope "${inner}")
  if(NOT scope)
    set(scope exactpadics::detail)
  endif()
  string(REGEX MATCHALL "\nextern const Operation k[A-Za-z0-9]+" found "${text}")
  list(TRANSFORM found REPLACE ".* " "")
  foreach(name IN LISTS found)
    string(APPEND declared "namespace ${scope} { extern const Operation ${name}; }\n")
    string(APPEND listed "&${scope}::${name}, ")
  endforeach()
endforeach()
file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY CONTENT [[
#include "exactpadics/detail/catalogue.hpp"
@declared@
namespace exactpadics::detail {
std::span<const Operation* const> all_operations() {
  static constexpr const Operation* kAll[] = {@listed@};
  return kAll;
}
}
]])
