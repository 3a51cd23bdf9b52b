// The part of matrix.hpp that works on nodes, and so needs no template.
#pragma once

#include <unordered_map>

#include "exactpadics/tuple.hpp"

namespace exactpadics::detail {

struct NodeMatrix {
  long rows;
  long columns;
  Ref node;  // by rows
};
NodeMatrix matrix_of_rows(const std::vector<Refs>& rows);
NodeMatrix rational_matrix(const FieldPtr& field, const std::vector<std::vector<Rational>>& rows);
NodeMatrix identity_matrix(const FieldPtr& field, long n);
NodeMatrix transpose(const NodeMatrix& a);
NodeMatrix add(const NodeMatrix& a, const NodeMatrix& b, bool subtract);
NodeMatrix multiply(const NodeMatrix& a, const NodeMatrix& b);
NodeMatrix power(const NodeMatrix& a, const mpz_class& n);
/// The entries of a matrix that have been set since its node was made, by their places. They get one node between them,
/// when the matrix is next used as a whole.
struct ChangedEntries {
  std::unordered_map<long, Ref> entries;
  Ref whole = {};  ///< once it is made

  /// The matrix `original` with these entries, which lie in its field.
  const Ref& applied_to(const Ref& original);
};
/// Records a change in a table that no other handle shares.
void change_entry(std::shared_ptr<ChangedEntries>& changes, long place, const Ref& x);
Ref column(const NodeMatrix& a, long j);
/// Throws InputError unless the matrix is square.
long square_size(const NodeMatrix& a);
NodeMatrix solve(const NodeMatrix& a, const NodeMatrix& b);
/// The same for a matrix that is known to be invertible.
NodeMatrix solve_invertible(const NodeMatrix& a, const NodeMatrix& b);
Ref determinant(const NodeMatrix& a);
Ref trace(const NodeMatrix& a);
Ref characteristic_polynomial(const NodeMatrix& a);
long rank(const NodeMatrix& a);
/// The entries from a saved file as a matrix. They throw InputError if the shape does not fit.
NodeMatrix saved_matrix(const Ref& entries, long columns);
NodeMatrix saved_square(const Ref& entries);

}  // namespace exactpadics::detail
