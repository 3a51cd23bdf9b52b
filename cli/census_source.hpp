// A list of extensions as the requests of a batch. It holds one field at a time.
#pragma once

#include "request.hpp"
#include "resume.hpp"
#include "text_input.hpp"

namespace exactpadics::cli {

/// The requests have the places of their fields as ids, from 1, and start after the `done` answers of an earlier run.
/// Throws InputError unless the last of those is that of its field. `share` is kept at the share of the list, by mass,
/// that has been read.
ByteSource census_source(const Request& request, const EarlierRows& done, double& share);

}  // namespace exactpadics::cli
