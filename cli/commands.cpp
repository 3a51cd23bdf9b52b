#include "commands.hpp"

#include <exactpadics/exactpadics.hpp>
#include <sstream>

#include "chosen_engine.hpp"
#include "drawing.hpp"
#include "field_list.hpp"
#include "group_report.hpp"
#include "invariants_report.hpp"
#include "json_values.hpp"

namespace exactpadics::cli {
namespace {

std::string as_table(const Json& object) {
  std::string text;
  for (const auto& [key, value] : object.items()) {
    std::string label = key;
    std::ranges::replace(label, '_', ' ');
    text += label + ": " + plain(value) + '\n';
  }
  return text;
}

// An assignment from a bare braced list would leak under Clang 14, so each names `Json`.
class Commands {
 public:
  using E = Chosen;

  explicit Commands(const Request& request)
      : request_(request), precision_(request.precision), field_(prime_field(request)) {}

  Answer run() {
    static const std::map<std::string, void (Commands::*)()> table{{"eval", &Commands::eval},
                                                                   {"valuation", &Commands::value},
                                                                   {"factor", &Commands::factor},
                                                                   {"roots", &Commands::root},
                                                                   {"newton", &Commands::newton},
                                                                   {"field", &Commands::field},
                                                                   {"split", &Commands::split},
                                                                   {"hensel", &Commands::hensel},
                                                                   {"solve", &Commands::solutions},
                                                                   {"galois", &Commands::galois},
                                                                   {"subfields", &Commands::lattice},
                                                                   {"extensions", &Commands::census},
                                                                   {"canonical", &Commands::canonical},
                                                                   {"invariants", &Commands::invariants},
                                                                   {"families", &Commands::family_list},
                                                                   {"conductor", &Commands::conductor}};
    if (!table.contains(request_.command)) {
      throw InputError("unknown command '" + request_.command.substr(0, 64) +
                       "'; the commands are eval, valuation, factor, roots, newton, field, split, galois, "
                       "subfields, extensions, families, canonical, invariants, conductor, hensel and solve");
    }
    if (!request_.at.empty() && request_.command != "hensel") throw InputError("only hensel takes a point 'at'");
    if ((request_.degree || request_.e || request_.discriminant_valuation || request_.family) &&
        request_.command != "extensions" && request_.command != "families")
      throw InputError("only extensions takes a degree, e or a discriminant_valuation, and so does families");
    for (const std::string& polynomial : request_.extensions) field_ = parse_extension(field_, polynomial);
    const long digits = precision_ / field_.absolute_ramification_degree();
    if (digits > limits().precision || digits < -limits().precision) {
      throw LimitError("prec = " + std::to_string(precision_) + " is past the limit of " +
                       std::to_string(limits().precision) + " digits; raise the limit 'precision'");
    }
    (this->*table.at(request_.command))();
    if (request_.text) answer_.text = text_.str();
    if (request_.graphviz) answer_.graphviz = to_graphviz(results_);
    return std::move(answer_);
  }

 private:
  [[nodiscard]] const std::string& input() const {
    if (request_.inputs.size() != 1) {
      throw InputError(request_.command + " takes one input, and " + std::to_string(request_.inputs.size()) +
                       " were given");
    }
    return request_.inputs[0];
  }

  void require_no_input() const {
    if (!request_.inputs.empty())
      throw InputError(request_.command + " takes no input: give the field's polynomials as ext");
  }

  [[nodiscard]] std::string polynomial_text() const {
    if (!request_.inputs_are_list || request_.inputs.size() < 2) return input();
    std::string list;
    for (const std::string& coefficient : request_.inputs) list += (list.empty() ? "[" : ", ") + coefficient;
    return list + ']';
  }

  [[nodiscard]] FactorOptions<E> factor_options() const {
    if (request_.algorithm != "om" && request_.algorithm != "finite-precision")
      throw InputError("the algorithm must be om or finite-precision");
    return {.algorithm = request_.algorithm == "om" ? Algorithm::om : Algorithm::finite_precision};
  }

  /// The input is refined first so that a size past the limits is refused before any factoring.
  [[nodiscard]] Polynomial<E> polynomial_to_solve() const {
    Polynomial<E> f = parse_polynomial(field_, polynomial_text());
    std::ignore = available_precision(f, precision_);
    return f;
  }

  /// Refines a result. Unless the request names a precision, one that has fewer digits lowers that of the answer.
  void prepare(const auto& result) {
    results_.emplace_back(result);
    if (!request_.asks_precision) precision_ = available_precision(result, precision_);
    result.increase_absolute_precision(precision_);
  }

  [[nodiscard]] std::string shown(const Element<E>& x) const {
    return request_.text ? to_series(x, precision_) : to_string(x, precision_);
  }
  static std::string times(long multiplicity) {
    return multiplicity == 1 ? "" : "   multiplicity " + std::to_string(multiplicity);
  }

  void eval() {
    const Element<E> x = parse_element(field_, input());
    prepare(x);
    answer_.json = Json{{"value", shown(x)}, {"prec", precision_}};
    text_ << plain(answer_.json["value"]) << '\n';
  }

  void value() {
    const Element<E> x = parse_element(field_, input());
    results_.emplace_back(x);
    answer_.json["valuation"] = to_string(valuation(x));
    text_ << valuation(x) << '\n';
  }

  void factor() {
    const Polynomial<E> f = polynomial_to_solve();
    Json factors = Json::array();
    const std::vector<Factor<E>> found = factorization(f, factor_options());
    const Element<E> leading = f.leading_coefficient();
    if (!request_.asks_precision) precision_ = available_precision(leading, precision_);
    for (const Factor<E>& factor : found) prepare(factor.polynomial);
    for (const Factor<E>& factor : found) {
      const Polynomial<E>& g = factor.polynomial;
      const long degree = g.degree();
      if (request_.text) {
        text_ << to_series(g, std::max(precision_, 1L), free_name()) << "   e = " << factor.e << ", f = " << factor.f
              << times(factor.multiplicity) << '\n';
        continue;
      }
      Json coefficients = Json::array();
      for (long i = 0; i < degree; ++i) coefficients.push_back(shown(g.coefficient(i)));
      coefficients.push_back("1");
      factors.push_back({{"coefficients", std::move(coefficients)},
                         {"prec", precision_},
                         {"degree", degree},
                         {"multiplicity", factor.multiplicity},
                         {"e", factor.e},
                         {"f", factor.f}});
    }
    if (results_.empty() || !valuation_ge(leading - 1, std::max(precision_, 1L)))
      text_ << "leading coefficient: " << shown(leading) << '\n';
    answer_.json = Json{{"factors", std::move(factors)}, {"leading_coefficient", shown(leading)}};
  }

  /// x, unless a generator has that name.
  [[nodiscard]] std::string free_name() const {
    std::string name = "x";
    for (Field<E> level = field_; !level.is_prime_field();) {
      const bool taken = level.generator_name() == name;
      if (taken) name += 'x';
      level = taken ? field_ : level.base_field();
    }
    return name;
  }

  void root() {
    Json& list = answer_.json["roots"] = Json::array();
    for (const Root<E>& root : roots(polynomial_to_solve(), factor_options())) {
      prepare(root.value);
      list.push_back({{"value", shown(root.value)}, {"prec", precision_}, {"multiplicity", root.multiplicity}});
      text_ << plain(list.back()["value"]) << times(root.multiplicity) << '\n';
    }
    if (list.empty()) text_ << "no roots\n";
  }

  void newton() {
    const Polynomial<E> f = parse_polynomial(field_, polynomial_text());
    results_.emplace_back(f);
    const NewtonPolygon polygon = newton_polygon(f);
    answer_.json = Json{{"vertices", to_json(polygon)}, {"faces", Json::array()}};
    text_ << "vertices: " << plain(answer_.json["vertices"]) << '\n';
    for (const Face& face : polygon.faces()) {
      answer_.json["faces"].push_back({{"slope", face.slope().get_str()}, {"width", face.width()}});
      text_ << "slope " << face.slope() << ", width " << face.width() << '\n';
    }
    if (!request_.drawing) return;
    std::vector<Vertex> points;
    const approx::Polynomial known = f.approximation();
    for (long i = 0; i <= known.weak_degree(); ++i) {
      if (!known.coefficient(i).is_weakly_zero()) points.push_back({i, known.coefficient(i).weak_valuation()});
    }
    answer_.svg = draw_newton_polygon(polynomial_text() + " over " + field_title(), polygon, points);
  }

  [[nodiscard]] std::string field_title() const {
    std::string title = "Q_" + integer_text(request_.p, "p");
    for (const std::string& polynomial : request_.extensions) title += '[' + polynomial + ']';
    return title;
  }

  void field() {
    require_no_input();
    const Field<E> bottom = field_.prime_field();
    results_.emplace_back(field_.generator());
    const TransitionFunction phi = transition_function(field_, bottom);
    answer_.json = Json{{"degree", field_.absolute_degree()},
                        {"e", phi.ramification_degree()},
                        {"f", phi.inertia_degree()},
                        {"discriminant_valuation", discriminant_valuation(field_, bottom)},
                        {"automorphisms", automorphisms(field_, {.over = bottom}).size()},
                        {"ramification_polygon", to_json(phi.ramification_polygon())},
                        {"lower_breaks", to_json(phi.lower_breaks())},
                        {"upper_breaks", to_json(phi.upper_breaks())}};
    text_ << as_table(answer_.json);
    if (request_.drawing) answer_.svg = draw_ramification(field_title(), phi);
  }

  void split() {
    const Field<E> top = splitting_field(parse_polynomial(field_, polynomial_text()));
    results_.emplace_back(top.generator());
    answer_.json = Json{{"degree", top.absolute_degree() / field_.absolute_degree()},
                        {"e", top.absolute_ramification_degree() / field_.absolute_ramification_degree()},
                        {"f", top.absolute_inertia_degree() / field_.absolute_inertia_degree()}};
    text_ << as_table(answer_.json);
  }

  void galois() {
    const Polynomial<E> f = parse_polynomial(field_, polynomial_text());
    results_.emplace_back(f);
    const GaloisGroup group = galois_group(f);
    answer_.json = group_as_json(group);
    if (request_.text) text_ << group_as_text(group);
  }

  void lattice() {
    require_no_input();
    std::vector<LatticePoint> points;
    Json& list = answer_.json["subfields"] = Json::array();
    for (const Subfield<E>& subfield : subfields(field_, {.over = field_.prime_field()})) {
      results_.emplace_back(subfield.generator);
      const Field<E>& field = subfield.field;
      const LatticePoint& point = points.emplace_back(LatticePoint{
          field.absolute_ramification_degree(), field.absolute_inertia_degree(), subfield.maximal_subfields});
      list.push_back({{"degree", point.e * point.f},
                      {"e", point.e},
                      {"f", point.f},
                      {"generator", to_string(subfield.generator, precision_)}});
      text_ << list.size() << ": degree " << point.e * point.f << ", e = " << point.e << ", f = " << point.f;
      for (const long below : point.below) text_ << (below == point.below[0] ? ", above " : " and ") << below + 1;
      if (field != field_ && !field.is_prime_field())
        text_ << ", by a root of " << to_series(field.defining_polynomial(), std::max(precision_, 1L), free_name());
      text_ << '\n';
    }
    answer_.json["prec"] = precision_;
    if (request_.drawing) answer_.svg = draw_lattice("Subfields of " + field_title(), points);
  }

  void census() {
    require_no_input();
    if (!request_.degree) throw InputError("extensions needs a degree");
    const ExtensionFilter filter = filter_of(request_);
    FieldList list(request_, count_extensions(field_, *request_.degree, filter));
    for (const CanonicalField<E>& field : extensions(field_, *request_.degree, filter))
      list.add({field.polynomials, field.e, field.f, field.discriminant_valuation, field.automorphisms});
    answer_ = list.finish();
    text_ << answer_.text;
  }

  void family_list() {
    require_no_input();
    if (!request_.degree) throw InputError("families needs a degree");
    Json& list = answer_.json["families"] = Json::array();
    for (const FieldFamily& family : families(field_, *request_.degree, filter_of(request_))) {
      Json& entry = list.emplace_back(Json::object());
      if (family.label) entry["family"] = *family.label;
      entry.update(Json{{"e", family.e},
                        {"f", family.f},
                        {"discriminant_valuation", family.discriminant_valuation},
                        {"rams", to_json(family.rams)},
                        {"mass", family.mass.get_str()}});
      text_ << (family.label ? *family.label + "   " : "") << "e = " << family.e << ", f = " << family.f
            << ", discriminant valuation " << family.discriminant_valuation << ", rams [" << joined(entry["rams"])
            << "], mass " << family.mass << '\n';
    }
  }

  void invariants() {
    require_no_input();
    results_.emplace_back(field_.generator());
    answer_.json = invariants_as_json(field_, request_);
    if (request_.text) text_ << (request_.csv ? invariants_as_cells(answer_.json) : invariants_as_page(answer_.json));
  }

  void conductor() {
    std::string text = polynomial_text();
    std::string left = text.substr(0, text.find('='));
    std::erase(left, ' ');
    if (left == "y^2" || left == "y**2" || left == "y²") text.erase(0, text.find('=') + 1);
    const Polynomial<E> f = parse_polynomial(field_, text);
    results_.emplace_back(f);
    const ConductorExponent exponent = conductor_exponent(HyperellipticCurve<E>(f));
    answer_.json["wild"] = exponent.wild;
    if (exponent.tame)
      answer_.json.update(Json{{"tame", *exponent.tame}, {"exponent", exponent.wild + *exponent.tame}});
    text_ << as_table(answer_.json) << (exponent.tame ? "" : "tame: not known, since that takes a regular model\n");
  }

  void canonical() {
    require_no_input();
    const CanonicalForm<E> form = canonical_form(field_);
    results_.emplace_back(form.isomorphism(form.field.generator()));
    answer_.json["ext"] = form.polynomials;
    for (const std::string& polynomial : form.polynomials) text_ << polynomial << '\n';
    if (form.polynomials.empty()) text_ << "no polynomials: the field is " << form.field << '\n';
  }

  Json named_point(const System<E>& system, const Tuple<E>& point) {
    prepare(point);
    Json values = Json::object();
    for (long j = 0; j < point.size(); ++j) {
      text_ << system.variables[j] << " = " << plain(values[system.variables[j]] = shown(point[j])) << '\n';
    }
    return values;
  }

  void hensel() {
    const System<E> system = parse_system(field_, request_.inputs);
    std::map<std::string, std::string> values;
    for (const auto& [name, value] : request_.at) {
      if (std::ranges::count(system.variables, name) == 0)
        throw InputError("the point has a value for '" + name + "', which is not a variable of the system");
      if (!values.emplace(name, value).second) throw InputError("the point has two values for " + name);
    }
    std::vector<Element<E>> point;
    for (const std::string& name : system.variables) {
      if (!values.contains(name)) throw InputError("the point has no value for " + name + "; give one with 'at'");
      point.push_back(parse_element(field_, values[name]));
    }
    const std::optional<Tuple<E>> solution = is_hensel_liftable(system.polynomials, Tuple<E>(point));
    if (solution) {
      answer_.json = Json{{"liftable", true}, {"root", named_point(system, *solution)}, {"prec", precision_}};
    } else {
      answer_.json["liftable"] = false;
      text_ << "not liftable: Hensel's lemma does not apply at this point under any rescaling\n";
    }
  }

  void solutions() {
    const System<E> system = parse_system(field_, request_.inputs);
    Json list = Json::array();
    for (const Tuple<E>& solution : solve(system.polynomials)) {
      if (!list.empty()) text_ << '\n';
      list.push_back(named_point(system, solution));
    }
    if (list.empty()) text_ << "no solutions\n";
    answer_.json = Json{{"solutions", std::move(list)}, {"prec", precision_}};
  }

  const Request& request_;
  long precision_;
  Field<E> field_;
  Answer answer_;
  std::ostringstream text_;
  std::vector<AnyObject<E>> results_;
};

}  // namespace

Answer answer(const Request& request) {
  Chosen::choose(request);
  std::optional<Deadline> deadline;
  if (request.timeout) deadline.emplace(std::chrono::duration<double>(*request.timeout));
  std::optional<StatisticsScope> counting;
  if (request.statistics) counting.emplace();
  const SearchScope<Chosen> scope({.max_precision = request.max_precision});
  Answer result = Commands(request).run();
  if (counting) {
    const Statistics& counts = counting->statistics();
    result.json["stats"] = {
        {"objects", counts.objects}, {"tracker_calls", counts.tracker_calls}, {"updates", counts.updates}};
    result.text += as_table(result.json["stats"]);
  }
  return result;
}

}  // namespace exactpadics::cli
