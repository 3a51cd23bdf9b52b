// The part of fixed_point.hpp that works on nodes, and so needs no template.
#pragma once

#include "exactpadics/element.hpp"

namespace exactpadics::detail {

Ref fixed_point(const std::function<Ref(const Ref&)>& map, const Ref& start, long precision, const void* owner);

}  // namespace exactpadics::detail
