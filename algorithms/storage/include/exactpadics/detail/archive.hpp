// The part of save.hpp that works on nodes, and so needs no template.
#pragma once

#include <iosfwd>

#include "exactpadics/homomorphism.hpp"
#include "exactpadics/multivariate.hpp"

namespace exactpadics::detail {

/// The numbers are part of the format.
enum class Content {
  field = 1,
  element = 2,
  polynomial = 3,
  tuple = 4,
  matrix = 5,
  multivariate = 6,
  map = 7,
  list = 8,
  names = 9,   ///< of the variables of the next item; from version 2 on
  series = 10  ///< from version 3 on
};

struct NodeTuple {
  Ref node;
  std::vector<FieldPtr> fields;
};

class Saver {
 public:
  Saver();
  Saver(const Saver&) = delete;
  Saver& operator=(const Saver&) = delete;
  ~Saver();

  void put(const FieldPtr& field);
  /// A number, a polynomial or a series.
  void put(Content content, const Ref& node);
  void put(const NodeTuple& tuple);
  void put(const NodeMatrix& matrix);
  void put(const Sparse& polynomial);
  void put(const FieldMap& map);
  /// Its items come next.
  void put_list(size_t count);
  void put_names(const std::vector<std::string>& names);
  void write(std::ostream& out);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// It makes all objects at once, and then hands them out in the order in which they were put.
class Loader {
 public:
  /// A saved extension that is proved to be a level of one of the `known` fields is not made again.
  Loader(std::istream& in, const Runtime& runtime, const std::vector<FieldPtr>& known);
  Loader(const Loader&) = delete;
  Loader& operator=(const Loader&) = delete;
  ~Loader();

  FieldPtr field();
  Ref node(Content content);
  NodeTuple tuple();
  NodeMatrix matrix();
  Sparse multivariate();
  FieldMap map();
  long list();
  /// Those of the next item, if it has any, and then its kind. Neither takes the item.
  std::vector<std::string> names();
  Content next();
  void finish();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace exactpadics::detail
