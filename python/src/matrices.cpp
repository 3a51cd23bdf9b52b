// The class Matrix. A vector is a list of numbers.
#include <unordered_map>

#include "arithmetic.hpp"
#include "collector.hpp"

namespace exactpadics::python {
namespace {

using Mat = const Matrix<Either>&;

Matrix<Either> matrix_in(const PField& field, const py::object& rows) {
  if (py::isinstance<Matrix<Either>>(rows))
    return Computation::run([&] { return Matrix<Either>(field, rows.cast<Mat>()); });
  std::vector<Items> listed;
  const Items all = items_of(rows);
  for (const py::handle row : all.list) listed.push_back(items_of(row));
  return Computation::run([&] {
    std::vector<Numbers> entries;
    for (const Items& row : listed) {
      entries.emplace_back();
      for (const py::handle entry : row.list) entries.back().push_back(number_in(field, entry));
    }
    return Matrix<Either>(entries);
  });
}

Vector<Either> vector_for(Mat a, const py::iterable& entries) {
  return Vector<Either>(numbers_with(a.field(), entries));
}

/// Python's objects are made here, where the deadline and the limit on memory still hold.
py::list lists_of(const std::vector<Vector<Either>>& vectors) {
  py::list result;
  for (const Vector<Either>& x : vectors) result.append(py::cast(x.components()));
  return result;
}

long place_in(long index, long length) {
  if (index < -length || index >= length) throw py::index_error("the matrix has no such entry");
  return index < 0 ? index + length : index;
}

/// From a slice, a list of indices, or one.
std::vector<long> places_in(const py::object& selection, long length) {
  std::vector<long> places;
  for (const long index : call(from_package("basics", "indices"), selection, length).cast<std::vector<long>>())
    places.push_back(place_in(index, length));
  return places;
}

/// The rows that have been read, by matrix, so that `a[i][j]` makes each entry once.
auto& kept_rows =
    *new std::unordered_map<const Matrix<Either>*, std::vector<py::object>>;  // the interpreter ends first

py::object row_of(Mat a, long i) {
  const long place = place_in(i, a.rows());
  if (const auto found = kept_rows.find(&a); found != kept_rows.end() && found->second[place])
    return found->second[place];
  const py::tuple row(a.columns());
  for (long j = 0; j < a.columns(); ++j) PyTuple_SET_ITEM(row.ptr(), j, new_number(a(place, j)).release().ptr());
  if (!kept_rows.contains(&a)) {
    const auto forget = [key = &a](py::handle reference) {
      const auto rows = kept_rows.extract(key);  // freeing them may run Python code, so the table is changed first
      reference.dec_ref();
    };
    py::weakref(py::cast(&a), py::cpp_function(forget)).release();
  }
  return kept_rows.try_emplace(&a, a.rows()).first->second[place] = row;
}

template <class Factor>
void bind_scaling(Definitions<py::class_<Matrix<Either>>>& define) {
  for (const char* name : {"__mul__", "__rmul__"})
    define(
        name, [](Mat a, const Factor& c) { return a * inner(c); }, py::is_operator());
  define(
      "__truediv__", [](Mat a, const Factor& c) { return a / inner(c); }, py::is_operator());
  for (const char* name : {"__add__", "__radd__"})
    define(
        name, [](Mat a, const Factor& c) { return a + inner(c); }, py::is_operator());
  define(
      "__sub__", [](Mat a, const Factor& c) { return a - inner(c); }, py::is_operator());
  define(
      "__rsub__", [](Mat a, const Factor& c) { return inner(c) - a; }, py::is_operator());
  // As in Sage, a number stands for its multiple of the identity, and 0 for a zero matrix of any shape.
  const auto equals = [](Mat a, const Factor& c) {
    if (a.rows() != a.columns()) return a.field()(0) == inner(c) && is_zero(a);
    return a == Matrix<Either>::identity(a.field(), a.rows()) * inner(c);
  };
  define("__eq__", equals, py::is_operator());
}

void bind_normal_forms(Definitions<py::class_<Matrix<Either>>>& define) {
  define(
      "rank", [](Mat a) { return rank(a); }, "A proved answer, or PrecisionError.");
  define(
      "right_kernel", [](Mat a) { return lists_of(kernel(a)); }, "A basis of the x with a x = 0.");
  define(
      "column_space", [](Mat a) { return lists_of(image(a)); }, "Columns that are a basis of the span of all.");
  const auto form = [](const EchelonForm<Either>& found, bool transformation) {
    return transformation ? py::object(py::make_tuple(found.form, found.transformation)) : py::cast(found.form);
  };
  define(
      "echelon_form", [form](Mat a, bool transformation) { return form(echelon_form(a), transformation); },
      "transformation"_a = false, "The reduced row echelon form, and if asked the matrix that gives it from the left.");
  define(
      "hermite_form", [form](Mat a, bool transformation) { return form(hermite_form(a), transformation); },
      "transformation"_a = false, "The same over the integers of the field.");
  define(
      "smith_form",
      [](Mat a) {
        const SmithForm<Either> smith = smith_form(a);
        return std::tuple(smith.diagonal, smith.left, smith.right);
      },
      R"(The diagonal matrix d, and unimodular u and v with u a v = d.

>>> d, u, v = Matrix(Qp(2), [[2, 4], [6, 8]]).smith_form()
>>> d == Matrix(Qp(2), [[2, 0], [0, 4]])
True)");
  define(
      "eigenvalues", [](Mat a) { return eigenvalues(a); }, "Those in its field, each as often as its multiplicity.");
  define(
      "eigenvectors_right",
      [](Mat a) {
        std::vector<std::tuple<Number, py::list, long>> result;
        for (const auto& [value, multiplicity, basis] : eigenspaces(a))
          result.emplace_back(value, lists_of(basis), multiplicity);
        return result;
      },
      "Each eigenvalue in its field, with a basis of its eigenspace, and its multiplicity.");
}

}  // namespace

void forget_rows_of_matrices() {
  std::vector<std::vector<py::object>> freed;
  for (auto& [matrix, rows] : kept_rows) freed.push_back(std::exchange(rows, std::vector<py::object>(rows.size())));
}

void bind_matrices(py::module_& module) {
  py::class_<Matrix<Either>> matrix(module, "Matrix", seen_by_collector(),
                                    R"(An exact matrix, from its rows. It cannot be changed.

>>> Matrix(Qp(5), [[1, 2], [3, 4]]).determinant() == -2
True)");
  matrix.def(py::init(&matrix_in), "field"_a, "rows"_a);
  matrix.def_static("identity",
                    as_computation([](const PField& field, long n) { return Matrix<Either>::identity(field, n); }),
                    "field"_a, "n"_a, "With n rows.");
  Definitions define(matrix);
  define(
      "__add__", [](Mat a, Mat b) { return a + b; }, py::is_operator());
  define(
      "__sub__", [](Mat a, Mat b) { return a - b; }, py::is_operator());
  define("__neg__", [](Mat a) { return -a; });
  for (const char* name : {"__mul__", "__matmul__"}) {
    define(
        name, [](Mat a, Mat b) { return a * b; }, py::is_operator());
    define(
        name, [](Mat a, const py::list& x) { return (a * vector_for(a, x)).components(); }, py::is_operator());
  }
  bind_scaling<Number>(define);
  bind_scaling<Fraction>(define);
  define(
      "__pow__", [](Mat a, const Fraction& n) { return pow(a, whole_exponent(n)); }, py::is_operator());
  define(
      "__eq__", [](Mat a, Mat b) { return a == b; }, py::is_operator());
  define.in_python<py::object>("__eq__", "foreign", "compare_unknown", py::is_operator());
  define("__bool__", [](Mat a) { return !is_zero(a); });
  define("__getitem__", [](Mat a, std::pair<long, long> at) {
    return a(place_in(at.first, a.rows()), place_in(at.second, a.columns()));
  });
  define("__getitem__", row_of);
  define("__getitem__", [](Mat a, const py::slice& rows) {
    return submatrix(a, places_in(rows, a.rows()), places_in(py::slice(0, a.columns(), 1), a.columns()));
  });
  define("__getitem__", [](Mat a, const py::tuple& at) {
    if (at.size() != 2) throw py::type_error("a matrix has two indices");
    return submatrix(a, places_in(at[0], a.rows()), places_in(at[1], a.columns()));
  });
  define.in_python<long>("lift", "basics", "lifted_rows", "precision"_a,
                         "For a matrix over Q_p: the rows of the lifts of its entries.");
  define("__repr__", [](Mat a) { return to_display(a, displayed_digits()); });
  define.in_python("_repr_latex_", "display", "notebook_latex").in_python("_latex_", "display", "latex");
  define.pickled_by("reduce_object");
  define.in_python<long>("to_sage", "sage_conversions", "to_sage", "precision"_a,
                         "The matrix over Sage's Qp, to this absolute precision.");
  define.quick(
      "base_ring", [](Mat a) { return a.field(); }, "The field of its entries.");
  define.quick(
      "nrows", [](Mat a) { return a.rows(); }, "At least 1.");
  define.quick(
      "ncols", [](Mat a) { return a.columns(); }, "At least 1.");
  define(
      "is_zero", [](Mat a) { return is_zero(a); }, "A proved answer, or PrecisionError.");
  define(
      "transpose", [](Mat a) { return transpose(a); }, "Its rows as columns.");
  for (const char* name : {"determinant", "det"})
    define(
        name, [](Mat a) { return determinant(a); }, "Of a square matrix.");
  define(
      "trace", [](Mat a) { return trace(a); }, "Of a square matrix.");
  define(
      "charpoly", [](Mat a) { return NamedPolynomial{characteristic_polynomial(a)}; }, "det(x - a).");
  for (const char* name : {"inverse", "__invert__"})
    define(
        name, [](Mat a) { return inverse(a); }, "Of a square matrix.");
  define(
      "solve_right", [](Mat a, Mat b) { return solve(a, b); }, "b"_a);
  define(
      "solve_right", [](Mat a, const Items& b) { return solve(a, vector_for(a, b.list)).components(); }, "b"_a,
      "The x with a x = b, for a square matrix.");
  define(
      "add_bigoh", [](Mat a, long n) { return add_bigoh(a, n); }, "precision"_a,
      "Each entry is then known only to this precision.");
  bind_normal_forms(define);
}

}  // namespace exactpadics::python
