// Each output entry as an integer combination of input entries.
//
// Rows that follow one pattern are kept as one run, so that a shift, a sum, a derivative or one changed entry takes a
// few words whatever the size of the object.
#pragma once

#include <span>

#include "exactpadics/detail/blocks.hpp"

namespace exactpadics::detail {

class LinearMap {
 public:
  struct Term {
    int input;
    int entry;
    long coefficient;
  };
  using Row = std::span<const Term>;

  /// Adds a term to the row that is being written. The coefficient is not 0.
  void add(long input, long entry, long coefficient = 1) {
    terms_.push_back({{static_cast<int>(input), static_cast<int>(entry), coefficient}});
  }
  /// Ends that row. Any further rows of the `count` have the same terms, each on the next entry of its input.
  void end_entry(long count = 1);
  /// Whole rows that copy the entries of one input, from `entry` on.
  void copy(long input, long entry, long count = 1) {
    add(input, entry);
    end_entry(count);
  }

  /// The number of rows.
  [[nodiscard]] long size() const { return size_; }
  [[nodiscard]] long longest_row() const;
  /// Calls `visit` with the index and the terms of each row in turn.
  template <class Visit>
  void for_each_row(const Visit& visit) const {
    List<Term> row;
    long k = 0;
    for (const Run& run : runs_) {
      const std::span<const Progression> pattern = std::span(terms_).subspan(run.first_term, run.length);
      row.resize(pattern.size());
      for (int j = 0; j < run.rows; ++j) {
        for (size_t t = 0; t < pattern.size(); ++t) row[t] = pattern[t].at(j);
        visit(k++, Row(row));
      }
    }
  }

 private:
  /// A term of the first row of a run, and how it moves from each row to the next.
  struct Progression {
    Term first;
    int entry_step = 1;
    int coefficient_step = 0;

    [[nodiscard]] Term at(int j) const {
      return {first.input, first.entry + j * entry_step, first.coefficient + long{j} * coefficient_step};
    }
  };
  struct Run {
    int first_term;
    int length;  // of each row
    int rows;
  };
  /// Whether the row that is being written goes on with the last run. A run of one row takes its steps from it.
  bool continues(const Run& run);

  List<Progression> terms_;
  List<Run> runs_;
  long size_ = 0;
};

}  // namespace exactpadics::detail
