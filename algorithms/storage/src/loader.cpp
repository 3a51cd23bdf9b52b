// Reads the records in order. Each may refer only to earlier ones, so what is made is a DAG.
#include "encoding.hpp"
#include "exactpadics/detail/archive.hpp"
#include "exactpadics/detail/catalogue.hpp"
#include "exactpadics/power_series.hpp"
#include "known_fields.hpp"

namespace exactpadics::detail {

class Loader::State {
 public:
  State(std::istream& source, const Runtime& runtime, const std::vector<FieldPtr>& known) : in(source), known_(known) {
    for (;;) {
      checkpoint();
      const auto record = static_cast<Record>(in.word(0, static_cast<long>(Record::object)));
      if (record == Record::contents) return;
      // What was decided before it was saved can be decided again, with about the digits that it took.
      const SettingsScope scope({std::clamp(4 * most_precision_, 1L << 16, kNoCeiling), {}});
      try {
        if (record == Record::prime_field) fields_.push_back(prime_field(runtime, Rational(in.integer().to_mpz())));
        if (record == Record::extension) fields_.push_back(known_.find(read_extension()));
        if (record == Record::object) objects_.push_back(read_object());
      } catch (const DomainError& error) {
        throw_damaged(error.what());
      } catch (const PrecisionError& error) {
        throw_damaged(error.what());
      }
    }
  }

  void expect(Content wanted) {
    static constexpr std::array kNames{
        "a Field",        "an Element", "a Polynomial", "a Tuple",      "a Matrix", "a MultivariatePolynomial",
        "a Homomorphism", "a list",     "names",        "a PowerSeries"};
    names();
    const long found = in.word(1, std::ssize(kNames));
    if (found != static_cast<long>(wanted))
      throw InputError(std::string("the saved file holds ") + kNames.at(found - 1) + " where " +
                       kNames.at(static_cast<long>(wanted) - 1) + " is asked for");
  }
  std::vector<std::string> names() {
    if (static_cast<Content>(in.peek(1, static_cast<long>(Content::series))) != Content::names) return {};
    in.integer();
    std::vector<std::string> result;
    for (long left = in.count(); left > 0; --left) result.push_back(in.text());
    return result;
  }

  FieldPtr field() { return fields_[in.word(0, std::ssize(fields_) - 1)]; }

  Ref object(bool may_be_absent = false, bool may_be_mixed = false) {
    const long index = in.word(may_be_absent ? -1 : 0, std::ssize(objects_) - 1);
    require_sound(index < 0 || may_be_mixed || !shared.mixed.contains(objects_[index].get()),
                  "an entry lies in the wrong field");
    return index < 0 ? Ref() : objects_[index];
  }

  Decoder in;
  Rebuilding shared;

 private:
  FieldPtr read_extension() {
    const std::string name = in.text();
    const Ref defining = object();
    const Ref root = object(true);
    const Ref line = object(true);
    const FieldPtr& base = defining->field;
    const long degree = defining->size() - 1;
    const char* const problem = "the parts of a field do not fit together";
    require_sound(
        degree >= (root ? 1 : 2) && valuation_at_least(add(entry(defining, degree), constant(base, 1), true), 2),
        problem);
    if (!root) {
      FieldPtr simple = simple_extension(defining, name);
      require_sound(simple && !line, problem);
      return simple;
    }
    require_sound(root->size() == 1 && contains(root->field, base) &&
                      root->field->tower->width() == degree * base->tower->width() &&
                      (!line || (line->size() == 2 && same_field(line->field, base) && degree > 1 &&
                                 root->field->tower->base()->same(*base->tower))),
                  problem);
    return extension_with_root(defining, root, name, line);
  }

  const Operation& read_operation() {
    const long index = in.word(0, std::ssize(operations_));
    if (index == std::ssize(operations_)) {
      const std::string opcode = in.text();
      operations_.push_back(
          find_operation([&](const Operation& f) { return f.rebuild != nullptr && f.opcode == opcode; }));
      require_sound(operations_.back() != nullptr, "it names an unknown operation");
    }
    return *operations_[index];
  }

  Ref rebuild(const Operation& operation, Parts parts) const {
    const bool repeats = operation.shape.ends_with('*');
    const size_t fixed = operation.shape.size() - (repeats ? 2 : 0);
    require_sound(repeats ? parts.in.size() >= fixed : parts.in.size() == fixed,
                  "an operation has the wrong number of inputs");
    for (size_t k = 0; k < parts.in.size(); ++k) {
      const char kind = operation.shape[std::min(k, fixed)];
      require_fit((kind == 'a' || kind == 'A' || parts.in[k]->size() == 1) &&
                  (kind == 'N' || kind == 'A' || same_field(parts.in[k]->field, parts.field)) &&
                  (&operation == &kLinear || !shared.mixed.contains(parts.in[k].get())));
    }
    Ref result = operation.rebuild(parts);
    require_fit(result && result->size() == parts.size && same_field(result->field, parts.field) &&
                parts.numbers.empty());
    return result;
  }

  Ref read_object() {
    const Operation& operation = read_operation();
    const FieldPtr home = field();
    const long size = in.word(1, kLargest);
    check_degree(real(size - 1));
    const bool is_said_squarefree = in.word(0, 1) == 1;
    Recipe recipe;
    Balls digits;
    for (long left = in.count(); left > 0; --left)
      recipe.inputs.push_back(objects_[objects_.size() - in.word(1, std::ssize(objects_))]);
    for (long left = in.count(); left > 0; --left) recipe.numbers.push_back(in.integer());
    for (long left = in.word(0, 1) * size; left > 0; --left) {
      const Ball& ball = digits.emplace_back(in.ball(home->tower));
      most_precision_ = std::max(most_precision_, ball.is_definitely_zero() ? 0 : ball.absolute_precision());
    }
    Ref node = rebuild(operation, {home, size, recipe.inputs, recipe.numbers, digits, shared});
    if (is_said_squarefree) node->squarefree.claim();
    if (digits.empty()) return node;
    require_sound(!shared.mixed.contains(node.get()), "an entry lies in the wrong field");
    node->field->runtime->restore(*node, digits);
    return node;
  }

  KnownFields known_;
  std::vector<FieldPtr> fields_;
  Refs objects_;
  std::vector<const Operation*> operations_;
  long most_precision_ = 0;
};

Loader::Loader(std::istream& in, const Runtime& runtime, const std::vector<FieldPtr>& known)
    : state_(std::make_unique<State>(in, runtime, known)) {}
Loader::~Loader() = default;

FieldPtr Loader::field() {
  state_->expect(Content::field);
  return state_->field();
}

Ref Loader::node(Content content) {
  state_->expect(content);
  Ref result = state_->object(false, content == Content::tuple);
  require_sound(content != Content::element || result->size() == 1, "a number has several entries");
  require_sound((content == Content::series) == series::is_series(result), "a series stands for another object");
  return result;
}

NodeTuple Loader::tuple() {
  NodeTuple result{node(Content::tuple), {}};
  for (long i = 0; i < result.node->size(); ++i) {
    const FieldPtr& field = result.fields.emplace_back(state_->field());
    require_sound(field->tower->same(*state_->shared.tower_of_entry(result.node, i)),
                  "an entry lies in the wrong field");
  }
  return result;
}

NodeMatrix Loader::matrix() {
  const Ref entries = node(Content::matrix);
  const long columns = state_->in.word(1, entries->size());
  require_sound(entries->size() % columns == 0, "a matrix has a short row");
  return {entries->size() / columns, columns, entries};
}

Sparse Loader::multivariate() {
  const Ref coefficients = node(Content::multivariate);
  Decoder& in = state_->in;
  const long rank = in.count();
  const long count = in.word(coefficients->size(), coefficients->size());
  return {read_monomials(count, rank, [&](long low, long high) { return in.word(low, high); }), coefficients};
}

FieldMap Loader::map() {
  state_->expect(Content::map);
  FieldMap result{state_->field(), state_->field(), state_->field(), {}};
  steps_over(result.codomain, result.fixed);  // throws unless it is a level
  for (size_t left = steps_over(result.domain, result.fixed).size(); left > 0; --left) {
    const Ref& image = result.images.emplace_back(coerce(state_->object(), result.codomain));
    require_sound(image->size() == 1, "a number has several entries");
  }
  return result;
}

long Loader::list() {
  state_->expect(Content::list);
  return state_->in.count();
}

std::vector<std::string> Loader::names() { return state_->names(); }

Content Loader::next() { return static_cast<Content>(state_->in.peek(1, static_cast<long>(Content::series))); }

void Loader::finish() { require_sound(state_->in.at_end(), "there is more after its contents"); }

}  // namespace exactpadics::detail
