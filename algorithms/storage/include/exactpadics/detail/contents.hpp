// How each type goes into a saved file, and comes out.
#pragma once

#include "exactpadics/detail/archive.hpp"
#include "exactpadics/saved_value.hpp"

namespace exactpadics::detail {

template <class T>
struct Stored {};

template <class T>
concept Savable = Engine<typename Stored<T>::EngineType>;

template <Engine E>
struct Stored<Field<E>> {
  using EngineType = E;
  static void put(Saver& saver, const Field<E>& x) { saver.put(x.data()); }
  static Field<E> get(Loader& loader) { return Field<E>(loader.field()); }
};

template <Engine E>
struct Stored<Element<E>> {
  using EngineType = E;
  static void put(Saver& saver, const Element<E>& x) { saver.put(Content::element, x.node()); }
  static Element<E> get(Loader& loader) { return Element<E>(loader.node(Content::element)); }
};

template <Engine E>
struct Stored<Polynomial<E>> {
  using EngineType = E;
  static void put(Saver& saver, const Polynomial<E>& x) { saver.put(Content::polynomial, x.node()); }
  static Polynomial<E> get(Loader& loader) { return Polynomial<E>(loader.node(Content::polynomial)); }
};

template <Engine E>
struct Stored<PowerSeries<E>> {
  using EngineType = E;
  static void put(Saver& saver, const PowerSeries<E>& x) { saver.put(Content::series, x.node()); }
  static PowerSeries<E> get(Loader& loader) { return PowerSeries<E>(loader.node(Content::series)); }
};

template <Engine E>
struct Stored<Tuple<E>> {
  using EngineType = E;
  static void put(Saver& saver, const Tuple<E>& x) {
    NodeTuple tuple{x.node(), {}};
    for (const Field<E>& field : x.fields()) tuple.fields.push_back(field.data());
    saver.put(tuple);
  }
  static Tuple<E> get(Loader& loader) {
    const auto [node, fields] = loader.tuple();
    return Tuple<E>(node, std::vector<Field<E>>(fields.begin(), fields.end()));
  }
};

template <Engine E>
struct Stored<Matrix<E>> {
  using EngineType = E;
  static void put(Saver& saver, const Matrix<E>& x) { saver.put(x.data()); }
  static Matrix<E> get(Loader& loader) { return Matrix<E>(loader.matrix()); }
};

template <Engine E>
struct Stored<MultivariatePolynomial<E>> {
  using EngineType = E;
  static void put(Saver& saver, const MultivariatePolynomial<E>& x) { saver.put(x.data()); }
  static MultivariatePolynomial<E> get(Loader& loader) { return MultivariatePolynomial<E>(loader.multivariate()); }
};

template <Engine E>
struct Stored<Homomorphism<E>> {
  using EngineType = E;
  static void put(Saver& saver, const Homomorphism<E>& x) { saver.put(x.data()); }
  static Homomorphism<E> get(Loader& loader) { return Homomorphism<E>(loader.map()); }
};

template <Savable T>
struct Stored<std::vector<T>> {
  using EngineType = typename Stored<T>::EngineType;
  static void put(Saver& saver, const std::vector<T>& items) {
    saver.put_list(items.size());
    for (const T& item : items) Stored<T>::put(saver, item);
  }
  static std::vector<T> get(Loader& loader) {
    std::vector<T> items;
    for (long left = loader.list(); left > 0; --left) items.push_back(Stored<T>::get(loader));
    return items;
  }
};

template <Engine E>
struct Stored<SavedValue<E>> {
  using EngineType = E;
  using Value = SavedValue<E>;
  static void put(Saver& saver, const Value& x) {
    const NestingGuard depth("a depth of lists in lists");
    if (!x.variables.empty()) saver.put_names(x.variables);
    if (x.series) return Stored<PowerSeries<E>>::put(saver, *x.series);
    std::visit([&]<class T>(const T& value) { Stored<T>::put(saver, value); }, x.value);
  }
  static Value get(Loader& loader) {
    const NestingGuard depth("a depth of lists in lists");
    const std::vector<std::string> names = loader.names();
    switch (loader.next()) {
      case Content::field: return {Stored<Field<E>>::get(loader), names};
      case Content::element: return {Stored<Element<E>>::get(loader), names};
      case Content::polynomial: return {Stored<Polynomial<E>>::get(loader), names};
      case Content::tuple: return {Stored<Tuple<E>>::get(loader), names};
      case Content::matrix: return {Stored<Matrix<E>>::get(loader), names};
      case Content::multivariate: return {Stored<MultivariatePolynomial<E>>::get(loader), names};
      case Content::map: return {Stored<Homomorphism<E>>::get(loader), names};
      case Content::series: {
        const PowerSeries<E> f = Stored<PowerSeries<E>>::get(loader);
        return {f.field(), names, f};
      }
      default: return {Stored<typename Value::List>::get(loader), names};
    }
  }
};

template <class Whole, Savable First, Savable... Rest>
struct StoredParts {
  using EngineType = typename Stored<First>::EngineType;
  static_assert((std::same_as<EngineType, typename Stored<Rest>::EngineType> && ...), "one file has one engine");
  static void put(Saver& saver, const Whole& parts) {
    saver.put_list(1 + sizeof...(Rest));
    std::apply([&]<class... T>(const T&... part) { (Stored<T>::put(saver, part), ...); }, parts);
  }
  static Whole get(Loader& loader) {
    check_lengths(loader.list(), 1 + sizeof...(Rest), "the saved list");
    return Whole{Stored<First>::get(loader), Stored<Rest>::get(loader)...};
  }
};
template <Savable First, Savable... Rest>
struct Stored<std::tuple<First, Rest...>> : StoredParts<std::tuple<First, Rest...>, First, Rest...> {};
template <Savable First, Savable Second>
struct Stored<std::pair<First, Second>> : StoredParts<std::pair<First, Second>, First, Second> {};

}  // namespace exactpadics::detail
