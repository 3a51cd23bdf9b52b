// The answer of the command extensions, which is written as it grows where the request has a stream.
#pragma once

#include <NTL/ZZ.h>

#include "commands.hpp"

namespace exactpadics::cli {

/// Throws LimitError if the number of fields in an algebraic closure is past the request's limit.
long checked_count(const Request& request, const NTL::ZZ& in_closure);

class FieldList {
 public:
  struct Entry {
    const std::vector<std::string>& polynomials;
    long e;
    long f;
    long discriminant_valuation;
    long automorphisms;
  };

  /// Throws as `checked_count` does.
  FieldList(const Request& request, const NTL::ZZ& in_closure);

  void add(const Entry& entry);
  /// All that has not been streamed.
  Answer finish();

 private:
  const Request& request_;
  long in_closure_ = 0;
  long covered_ = 0;
  long count_ = 0;
  Answer answer_;
};

}  // namespace exactpadics::cli
