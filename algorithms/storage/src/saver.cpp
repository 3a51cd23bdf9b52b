// Lists the fields and the objects that the contents depend on, each once and after its own parts.
#include <unordered_map>

#include "encoding.hpp"
#include "exactpadics/detail/archive.hpp"
#include "exactpadics/power_series.hpp"

namespace exactpadics::detail {

class Saver::State {
 public:
  long index_of(const FieldPtr& field) {
    if (const auto found = fields_.find(field); found != fields_.end()) return found->second;
    if (field->base) {
      const NestingGuard depth("a depth of fields that are made from one another");
      const std::array parts{index_of(field->defining), field->root ? index_of(field->root) : -1,
                             field->line ? index_of(field->line) : -1};
      put(Record::extension);
      records.text(field->name);
      for (const long part : parts) records.integer(part);
    } else {
      put(Record::prime_field);
      records.integer(Int(field->tower->prime().value()));
    }
    return fields_.emplace(field, std::ssize(fields_)).first->second;
  }

  long index_of(const Ref& root) {
    struct Visit {
      Ref node;
      Recipe recipe;
      size_t next = 0;
    };
    std::vector<Visit> stack;
    const auto visit = [&](const Ref& node) {
      if (objects_.contains(node.get())) return;
      index_of(node->field);
      if (!objects_.contains(node.get())) stack.push_back({node, recipe_of(node)});
    };
    for (visit(root); !stack.empty();) {
      checkpoint();
      if (Visit& top = stack.back(); top.next < top.recipe.inputs.size()) {
        visit(Ref(top.recipe.inputs[top.next++]));
      } else {
        if (!objects_.contains(top.node.get())) write(top.node, top.recipe);  // a field may have brought it in since
        stack.pop_back();
      }
    }
    return objects_.at(root.get());
  }

  void put(Record record) { records.integer(static_cast<long>(record)); }
  void put(Content content, std::initializer_list<long> numbers) {
    contents.integer(static_cast<long>(content));
    for (const long n : numbers) contents.integer(n);
  }

  Encoder records;
  Encoder contents;
  long version = 1;  ///< the lowest that can hold the contents

 private:
  static Recipe recipe_of(const Ref& node) {
    if (node->rule->operation() == nullptr)
      throw InputError("'" + node->rule->name() +
                       "' cannot be saved: it runs code of the user's own, which a file cannot hold");
    if (is_made_by(node, kFinitePrecision)) known(node);  // its digits are all there is to it
    return node->rule->recipe(*node);
  }

  void write(const Ref& node, const Recipe& recipe) {
    put(Record::object);
    const auto [name, is_new] = names_.try_emplace(node->rule->operation(), std::ssize(names_));
    records.integer(name->second);
    if (is_new) records.text(name->first->opcode);
    if (series::is_series(node)) version = 3;
    for (const long n : {fields_.at(node->field), node->size(),
                         node->squarefree || node->squarefree.is_claimed() ? 1L : 0L, std::ssize(recipe.inputs)})
      records.integer(n);
    for (const Ref& input : recipe.inputs) records.integer(std::ssize(kept_) - objects_.at(input.get()));
    records.integer(std::ssize(recipe.numbers));
    for (const Int& n : recipe.numbers) records.integer(n);
    const auto is_in_field = [&](const Ball& ball) {
      return !is_unknown(ball) && tower_of(ball)->same(*node->field->tower);
    };
    const bool has_digits = node->is_known() && std::ranges::all_of(node->balls(), is_in_field);
    records.integer(has_digits ? 1 : 0);
    for (long i = 0; has_digits && i < node->size(); ++i) records.ball(node->balls()[i]);
    objects_.emplace(node.get(), std::ssize(kept_));
    kept_.push_back(node);
  }

  std::map<FieldPtr, long> fields_;
  std::unordered_map<const Node*, long> objects_;
  Refs kept_;  // a recipe may make nodes of its own, whose addresses must not be used again
  std::map<const Operation*, long> names_;
};

Saver::Saver() : state_(std::make_unique<State>()) {}
Saver::~Saver() = default;

void Saver::put(const FieldPtr& field) { state_->put(Content::field, {state_->index_of(field)}); }
void Saver::put(Content content, const Ref& node) { state_->put(content, {state_->index_of(node)}); }
void Saver::put(const NodeMatrix& matrix) {
  state_->put(Content::matrix, {state_->index_of(matrix.node), matrix.columns});
}
void Saver::put_list(size_t count) { state_->put(Content::list, {static_cast<long>(count)}); }

void Saver::put(const NodeTuple& tuple) {
  put(Content::tuple, tuple.node);
  for (const FieldPtr& field : tuple.fields) state_->contents.integer(state_->index_of(field));
}

void Saver::put(const Sparse& polynomial) {
  state_->put(Content::multivariate, {state_->index_of(polynomial.node), polynomial.rank()});
  for (const Int& n : listed(*polynomial.monomials)) state_->contents.integer(n);
}

void Saver::put(const FieldMap& map) {
  state_->put(Content::map,
              {state_->index_of(map.domain), state_->index_of(map.codomain), state_->index_of(map.fixed)});
  for (const Ref& image : map.images) state_->contents.integer(state_->index_of(image));
}

void Saver::put_names(const std::vector<std::string>& names) {
  state_->version = std::max(state_->version, 2L);
  state_->put(Content::names, {std::ssize(names)});
  for (const std::string& name : names) state_->contents.text(name);
}

void Saver::write(std::ostream& out) {
  state_->put(Record::contents);
  state_->records.append(state_->contents);
  state_->records.write(out, state_->version);
}

}  // namespace exactpadics::detail
