// Exact matrices. Elimination pivots on an entry of least valuation, so it takes O(n^3) operations and loses no more
// precision than the problem does. Shapes that do not fit are an InputError, and a singular matrix is a DomainError.
#pragma once

#include "exactpadics/detail/matrix_nodes.hpp"

namespace exactpadics {

///     const Matrix<E> a(K, {{1, 2}, {3, 4}});
///     determinant(a) == -2;  // true
template <Engine E>
class Matrix : public detail::Handle<E> {
 public:
  /// The type of its finite-precision approximations.
  using Approximation = std::vector<std::vector<approx::Element>>;
  /// By position, counted along the rows.
  using Precision = TupleValuation;

  Matrix() = default;
  /// From its rows, of which there is at least one, with at least one entry.
  Matrix(const Field<E>& field, const std::vector<std::vector<Rational>>& rows)
      : Matrix(detail::rational_matrix(field.data(), rows)) {}
  Matrix(const Field<E>& field, std::initializer_list<detail::RationalList> rows)
      : Matrix(field, std::vector<std::vector<Rational>>(rows.begin(), rows.end())) {}
  /// From rows that mix numbers and scalars, such as `{{r, 1}, {0, r}}`.
  template <class = void>  // rows of scalars alone then prefer the constructor above
  Matrix(const Field<E>& field, std::initializer_list<std::initializer_list<detail::ListedNumber<E>>> rows)
      : Matrix(of_lists(field, rows)) {}
  explicit Matrix(const std::vector<std::vector<Element<E>>>& rows) : Matrix(of_rows(rows)) {}
  /// The same matrix over a higher level of its tower.
  Matrix(const Field<E>& field, const std::same_as<Matrix> auto& a)
      : Matrix(a.with_node(detail::coerce(a.node(), field.data()))) {}
  /// From one of NTL's matrices of integers or residues; see ntl.hpp.
  template <detail::NtlEntry Entry>
  Matrix(const Field<E>& field, const NTL::Mat<Entry>& a) : Matrix(of_ntl(field, a)) {}
  /// The identity matrix of size n.
  static Matrix identity(const Field<E>& field, long n) { return Matrix(detail::identity_matrix(field.data(), n)); }

  /// The number of rows.
  [[nodiscard]] long rows() const { return unchanged()->size() / columns_; }
  /// The number of columns.
  [[nodiscard]] long columns() const { return columns_; }
  Element<E> operator()(long row, long column) const {
    const long place = place_of(row, column);
    if (changes_ && changes_->entries.contains(place)) return Element<E>(changes_->entries.at(place));
    return Element<E>(detail::entry(unchanged(), place));
  }
  /// Points this handle at a matrix with another entry. Other handles keep the old value. It takes constant time, and
  /// so does reading an entry, until the matrix is next used as a whole or copied.
  template <class Number>
  requires(Scalar<Number> || std::same_as<Number, Element<E>>) void set(long row, long column, const Number& x) {
    const long place = place_of(row, column);
    const detail::Ref entry = detail::operand(x, Element<E>(unchanged()));
    const detail::FieldPtr field = detail::common_field(unchanged()->field, entry->field);
    if (field != unchanged()->field || (changes_ && changes_->whole)) *this = with_node(detail::coerce(node(), field));
    detail::change_entry(changes_, place, detail::coerce(entry, field));
  }
  /// Column j, counting from 0.
  [[nodiscard]] Vector<E> column(long j) const { return Vector<E>::of_node(detail::column(data(), j)); }
  /// Row i, counting from 0.
  [[nodiscard]] Vector<E> row(long i) const {
    return Vector<E>::of_node(detail::slice(node(), detail::checked_index(i, rows()) * columns_, columns_));
  }

  /// The absolute precision of each entry of the current approximation. It refines nothing.
  [[nodiscard]] TupleValuation absolute_precision() const { return Vector<E>::of_node(node()).absolute_precision(); }
  /// A lower bound on the valuation of each entry, from the current approximation.
  [[nodiscard]] TupleValuation weak_valuation() const { return Vector<E>::of_node(node()).weak_valuation(); }
  /// Refines the entries, which are counted row by row, to these absolute precisions.
  void increase_absolute_precision(const TupleValuation& n) const { detail::refined(node(), demand(n)); }
  /// The best approximation found so far. It refines nothing.
  [[nodiscard]] Approximation approximation() const { return view(detail::known(node())); }
  [[nodiscard]] Approximation approximation(const TupleValuation& n) const {
    return view(detail::approximation(node(), demand(n)));
  }

  /// \cond
  [[nodiscard]] const detail::Ref& node() const { return changes_ ? changes_->applied_to(unchanged()) : unchanged(); }
  explicit Matrix(const detail::NodeMatrix& data) : detail::Handle<E>(data.node), columns_(data.columns) {}
  [[nodiscard]] detail::NodeMatrix data() const { return {rows(), columns_, node()}; }
  [[nodiscard]] Matrix with_node(detail::Ref other) const {
    return Matrix(detail::NodeMatrix{rows(), columns_, std::move(other)});
  }
  [[nodiscard]] Approximation view(detail::BallSpan balls) const {
    Approximation result;
    for (auto row = balls.begin(); row != balls.end(); row += columns_) result.emplace_back(row, row + columns_);
    return result;
  }
  [[nodiscard]] detail::Balls fit(const Approximation& a, const std::string& name) const {
    detail::Balls entries;
    for (const detail::Balls& row : a)
      std::ranges::move(detail::fitted_exactly(row, node()->field->tower, columns_, name), std::back_inserter(entries));
    return detail::fitted_exactly(std::move(entries), node()->field->tower, node()->size(), name);
  }
  [[nodiscard]] std::vector<long> demand(const TupleValuation& n) const {
    return detail::demand(node(), n, std::identity());
  }
  /// \endcond

 private:
  [[nodiscard]] const detail::Ref& unchanged() const { return detail::Handle<E>::node(); }
  [[nodiscard]] long place_of(long row, long column) const {
    return detail::checked_index(row, rows()) * columns_ + detail::checked_index(column, columns_);
  }
  static detail::NodeMatrix of_rows(const std::vector<std::vector<Element<E>>>& rows) {
    std::vector<detail::Refs> nodes;
    nodes.reserve(rows.size());
    for (const auto& row : rows) nodes.push_back(detail::nodes_of(row));
    return detail::matrix_of_rows(nodes);
  }
  static detail::NodeMatrix of_lists(const Field<E>& field, const auto& rows) {
    std::vector<detail::Refs> nodes;
    for (const auto& row : rows) nodes.push_back(detail::ListedNumber<E>::nodes_in(field, row));
    return detail::matrix_of_rows(nodes);
  }
  template <class Entry>
  static detail::NodeMatrix of_ntl(const Field<E>& field, const NTL::Mat<Entry>& a) {
    std::vector<Entry> entries;
    for (long i = 0; i < a.NumRows(); ++i) entries.insert(entries.end(), a[i].begin(), a[i].end());
    if (entries.empty()) throw InputError("a matrix needs at least one entry");
    return {a.NumRows(), a.NumCols(), detail::from_ntl<Entry>(field.data(), entries)};
  }
  long columns_ = 0;
  std::shared_ptr<detail::ChangedEntries> changes_;
};

/// The matrices of one shape over a field.
template <Engine E>
struct MatrixSpace {
  Field<E> base_ring;  ///< The field of the entries.
  long rows;           ///< The number of rows.
  long columns;        ///< The number of columns.

  /// Coercion from a lower level of the tower.
  Matrix<E> operator()(const Matrix<E>& a) const {
    detail::check_lengths(a.rows(), rows, "a column of the matrix");
    detail::check_lengths(a.columns(), columns, "a row of the matrix");
    return a.with_node(detail::coerce(a.node(), base_ring.data()));
  }
  friend bool operator==(const MatrixSpace& a, const MatrixSpace& b) = default;
};

/// The space of the matrices of its shape over its field.
template <Engine E>
MatrixSpace<E> parent_of(const Matrix<E>& a) {
  return {a.field(), a.rows(), a.columns()};
}

/// To NTL's matrices and vectors of residues, and back; see ntl.hpp.
template <detail::NtlResidue Residue, Engine E>
void conv(NTL::Mat<Residue>& out, const Matrix<E>& a) {
  const NTL::Vec<Residue> entries = detail::to_ntl<Residue>(a.node());
  out.kill();  // its entries may have been made under a smaller modulus
  out.SetDims(a.rows(), a.columns());
  for (long k = 0; k < entries.length(); ++k) out[k / a.columns()][k % a.columns()] = entries[k];
}
template <detail::NtlResidue Residue, Engine E>
void conv(NTL::Vec<Residue>& out, const Vector<E>& x) {
  NTL::Vec<Residue> entries = detail::to_ntl<Residue>(x.in_common_field());
  out.swap(entries);
}
template <Engine E, detail::NtlEntry Entry>
void conv(Matrix<E>& out, const NTL::Mat<Entry>& a) {
  out = Matrix<E>(out.field(), a);
}

template <Engine E>
Matrix<E> operator+(const Matrix<E>& a, const Matrix<E>& b) {
  return Matrix<E>(detail::add(a.data(), b.data(), false));
}
template <Engine E>
Matrix<E> operator-(const Matrix<E>& a, const Matrix<E>& b) {
  return Matrix<E>(detail::add(a.data(), b.data(), true));
}
template <Engine E>
Matrix<E> operator-(const Matrix<E>& a) {
  return a.with_node(detail::negative(a.node()));
}
template <Engine E, class Number>
requires(Scalar<Number> || std::same_as<Number, Element<E>>) Matrix<E>
operator*(const Number& c, const Matrix<E>& a) { return a.with_node(detail::scale(a.node(), detail::operand(c, a))); }
template <Engine E, class Number>
requires(Scalar<Number> || std::same_as<Number, Element<E>>) Matrix<E>
operator*(const Matrix<E>& a, const Number& c) { return c * a; }
/// Throws DomainError if the number is zero.
template <Engine E, class Number>
requires(Scalar<Number> || std::same_as<Number, Element<E>>) Matrix<E>
operator/(const Matrix<E>& a, const Number& c) { return inverse(Element<E>(detail::operand(c, a))) * a; }
template <Engine E>
Matrix<E> operator*(const Matrix<E>& a, const Matrix<E>& b) {
  return Matrix<E>(detail::multiply(a.data(), b.data()));
}
template <Engine E>
Vector<E> operator*(const Matrix<E>& a, const Vector<E>& x) {
  return Vector<E>::of_node(detail::multiply(a.data(), detail::NodeMatrix{x.size(), 1, x.in_common_field()}).node);
}
/// A proved answer, or PrecisionError.
template <Engine E>
bool operator==(const Matrix<E>& a, const Matrix<E>& b) {
  return a.rows() == b.rows() && a.columns() == b.columns() && (a.node().get() == b.node().get() || is_zero(a - b));
}

/// The sum of the products of matching entries.
template <Engine E>
Element<E> dot(const Vector<E>& a, const Vector<E>& b) {
  return Element<E>(detail::multiply(detail::NodeMatrix{1, a.size(), a.in_common_field()},
                                     detail::NodeMatrix{b.size(), 1, b.in_common_field()})
                        .node);
}
/// The matrix with rows and columns exchanged.
template <Engine E>
Matrix<E> transpose(const Matrix<E>& a) {
  return Matrix<E>(detail::transpose(a.data()));
}
/// The determinant. Throws InputError unless the matrix is square.
template <Engine E>
Element<E> determinant(const Matrix<E>& a) {
  return Element<E>(detail::determinant(a.data()));
}
/// The sum of the diagonal. Throws InputError unless the matrix is square.
template <Engine E>
Element<E> trace(const Matrix<E>& a) {
  return Element<E>(detail::trace(a.data()));
}
/// det(x - a), in O(n^3) operations.
template <Engine E>
Polynomial<E> characteristic_polynomial(const Matrix<E>& a) {
  return Polynomial<E>(detail::characteristic_polynomial(a.data()));
}
/// Proved: below full rank that takes a proof of zero (docs/equality.md), or else it throws PrecisionError.
template <Engine E>
long rank(const Matrix<E>& a, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return detail::rank(a.data());
}

/// The x with a x = b, for a square matrix.
template <Engine E>
Matrix<E> solve(const Matrix<E>& a, const Matrix<E>& b, const Search<E>& search = {}) {
  const SearchScope<E> scope(search);
  return Matrix<E>(detail::solve(a.data(), b.data()));
}
template <Engine E>
Vector<E> solve(const Matrix<E>& a, const Vector<E>& b, const Search<E>& search = {}) {
  return Vector<E>::of_node(solve(a, Matrix<E>(detail::NodeMatrix{b.size(), 1, b.in_common_field()}), search).node());
}
/// The inverse. Throws DivisionByZero if the matrix is singular.
template <Engine E>
Matrix<E> inverse(const Matrix<E>& a, const Search<E>& search = {}) {
  return solve(a, Matrix<E>::identity(a.field(), a.rows()), search);
}

/// Of a square matrix, by an integer of any size.
template <Engine E, Scalar N>
requires(std::integral<N> || detail::LongInteger<N>) Matrix<E> pow(const Matrix<E>& a, const N& n) {
  return Matrix<E>(detail::power(a.data(), detail::to_rational(n).get_num()));
}

/// In a sum with a square matrix, a number stands for its multiple of the identity.
template <Engine E, class Number>
requires(Scalar<Number> || std::same_as<Number, Element<E>>) Matrix<E>
operator+(const Matrix<E>& a, const Number& c) { return a + c * pow(a, 0); }
template <Engine E, class Number>
requires(Scalar<Number> || std::same_as<Number, Element<E>>) Matrix<E>
operator+(const Number& c, const Matrix<E>& a) { return a + c; }
template <Engine E, class Number>
requires(Scalar<Number> || std::same_as<Number, Element<E>>) Matrix<E>
operator-(const Matrix<E>& a, const Number& c) { return a - c * pow(a, 0); }
template <Engine E, class Number>
requires(Scalar<Number> || std::same_as<Number, Element<E>>) Matrix<E>
operator-(const Number& c, const Matrix<E>& a) { return -a + c; }

/// The entries in these rows and columns, in the order given. Each list needs at least one index.
template <Engine E>
Matrix<E> submatrix(const Matrix<E>& a, const std::vector<long>& rows, const std::vector<long>& columns) {
  std::vector<std::vector<Element<E>>> entries;
  for (const long i : rows) {
    entries.emplace_back();
    for (const long j : columns) entries.back().push_back(a(i, j));
  }
  return Matrix<E>(entries);
}

/// One row a line. An entry that is proved to be a short rational is written as that, and any other with its digits.
template <Engine E>
std::string to_display(const Matrix<E>& a, long precision = 20) {
  std::string text;
  for (long i = 0; i < a.rows(); ++i) {
    for (long j = 0; j < a.columns(); ++j) {
      text += j > 0 ? ", " : i > 0 ? "),\n (" : "[(";
      text += detail::format_entry_for_people(a(i, j).node(), detail::checked_precision(precision));
    }
  }
  return text + ")]";
}

template <Engine E>
std::ostream& operator<<(std::ostream& out, const Matrix<E>& a) {
  for (long i = 0; i < a.rows(); ++i) out << (i == 0 ? "[" : ",\n ") << a.row(i);
  return out << ']';
}

}  // namespace exactpadics
