// The answer of the command invariants: as JSON, as a page like those of the LMFDB, and as a row of a table.
#pragma once

#include "chosen_engine.hpp"
#include "output.hpp"

namespace exactpadics::cli {

Json invariants_as_json(const Field<Chosen>& field, const Request& request);
/// These take that JSON.
std::string invariants_as_page(const Json& invariants);
/// A line of CSV that lacks its first cell, which is the id.
std::string invariants_as_cells(const Json& invariants);
/// The same for a field that has no answer.
std::string failure_as_cells(const Failure& failure);
std::string invariants_header();

}  // namespace exactpadics::cli
