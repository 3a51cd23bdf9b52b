#include "request.hpp"

#include <charconv>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "exactpadics/error.hpp"

namespace exactpadics::cli {
namespace {

using Json = nlohmann::ordered_json;

std::string in_quotes(const std::string& text) { return '\'' + text.substr(0, 64) + '\''; }

/// In an id, the digits of a number that is not a word are held as bytes.
std::string text_of_id(const Json& id) {
  if (id.is_binary()) return {id.get_binary().begin(), id.get_binary().end()};
  if (!id.is_structured()) return id.dump();
  std::string text;
  for (const auto& [key, value] : id.items())
    text += (text.empty() ? "" : ",") + (id.is_object() ? Json(key).dump() + ':' : "") + text_of_id(value);
  return id.is_object() ? '{' + text + '}' : '[' + text + ']';
}

/// Builds a line's JSON. A number that is not a word keeps its digits, as a string, where a double would round them.
class Reader : public Json::json_sax_t {
 public:
  explicit Reader(std::optional<std::string>& id) : id_(id) {}

  Json read(const std::string& line) {
    // The parser would take a NUL byte for the end of the line.
    if (const size_t zero = line.find('\0'); Json::sax_parse(line, this) && zero != std::string::npos)
      problem_ = "not valid JSON at byte " + std::to_string(zero + 1) + ": a NUL byte";
    if (root_.is_object() && root_.contains("id")) id_ = text_of_id(root_["id"]);
    if (!problem_.empty()) throw InputError(problem_);
    return std::move(root_);
  }

  bool null() override { return put(nullptr); }
  bool boolean(bool value) override { return put(value); }
  bool number_integer(number_integer_t value) override { return put(value); }
  bool number_unsigned(number_unsigned_t value) override { return put(value); }
  bool number_float(number_float_t /*value*/, const string_t& digits) override {
    return field_ == "id" ? put(Json::binary({digits.begin(), digits.end()})) : put(digits);
  }
  bool string(string_t& value) override { return put(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(size_t /*size*/) override { return put(Json::object()); }
  bool start_array(size_t /*size*/) override { return put(Json::array()); }
  bool end_object() override { return end_array(); }
  bool end_array() override {
    open_.pop_back();
    return true;
  }
  bool key(string_t& name) override {
    constexpr size_t kMostKeys = 4096;
    if (open_.back()->size() > kMostKeys) return refuse("an object has too many keys");
    if (open_.back()->contains(name)) problem_ = "the key " + in_quotes(name) + " is given twice";
    if (open_.size() == 1) field_ = name;
    key_ = std::move(name);
    return true;
  }
  bool parse_error(size_t position, const std::string& /*token*/, const Json::exception& error) override {
    constexpr int kNumberOverflow = 406;
    if (error.id == kNumberOverflow) return refuse("a number is too long for JSON: give it as a string");
    const std::string what = error.what();
    const size_t cause = what.find(" - ") + 3;
    return refuse("not valid JSON at byte " + std::to_string(position) + ": " +
                  what.substr(cause, std::min<size_t>(what.find("; last read") - cause, 200)));
  }

 private:
  bool refuse(std::string problem) {
    problem_ = std::move(problem);
    return false;
  }

  bool put(Json value) {
    Json& slot = open_.empty()              ? root_
                 : open_.back()->is_array() ? open_.back()->emplace_back()
                                            : (*open_.back())[key_];
    slot = std::move(value);
    if (slot.is_structured()) open_.push_back(&slot);
    constexpr size_t kDeepest = 32;
    return open_.size() <= kDeepest || refuse("the JSON is nested too deeply");
  }

  std::optional<std::string>& id_;
  Json root_;
  std::vector<Json*> open_;
  std::string field_;  // the key at the top level
  std::string key_;
  std::string problem_;
};

std::string text_of(const Json& value, const std::string& key) {
  if (value.is_string()) return value.get<std::string>();
  if (!value.is_number())
    throw InputError(in_quotes(key) + " must hold a string or a number, not " + value.type_name());
  return value.dump();
}

std::vector<std::string> texts_of(const Json& value, const std::string& key) {
  if (!value.is_array()) return {text_of(value, key)};
  std::vector<std::string> texts;
  for (const Json& item : value) texts.push_back(text_of(item, key));
  return texts;
}

void set(Request& request, const std::string& key, const Json& value) {
  const std::map<std::string, std::string*> texts{
      {"command", &request.command}, {"p", &request.p}, {"engine", &request.engine}, {"algorithm", &request.algorithm}};
  if (texts.contains(key)) {
    *texts.at(key) = text_of(value, key);
  } else if (key == "ext" || key == "input") {
    (key == "ext" ? request.extensions : request.inputs) = texts_of(value, key);
    if (key == "input") request.inputs_are_list = value.is_array();
  } else if (key == "prec" || key == "max_prec") {
    request.asks_precision = request.asks_precision || key == "prec";
    (key == "prec" ? request.precision : request.max_precision) = parse_integer(text_of(value, key), key);
  } else if (key == "degree" || key == "e" || key == "discriminant_valuation") {
    (key == "degree" ? request.degree
     : key == "e"    ? request.e
                     : request.discriminant_valuation) = parse_integer(text_of(value, key), key);
  } else if (key == "family") {
    request.family = text_of(value, key);
  } else if (key == "group") {
    if (!value.is_boolean()) throw InputError("'group' must be true or false");
    request.with_group = value.get<bool>();
  } else if (key == "max_fields") {
    request.max_fields = parse_integer(text_of(value, key), key);
  } else if (key == "timeout") {
    request.timeout = parse_seconds(text_of(value, key));
  } else if (key == "at") {
    if (!value.is_object()) throw InputError(R"('at' must be an object, such as {"x": "1"})");
    for (const auto& [name, coordinate] : value.items()) request.at.emplace_back(name, text_of(coordinate, key));
  }
}

}  // namespace

std::string integer_text(const std::string& text, const std::string& what) {
  const size_t first = std::min(text.find_first_not_of(" \t\r\n"), text.size());
  std::string digits = text.substr(first, text.find_last_not_of(" \t\r\n") + 1 - first);
  if (const size_t point = digits.find('.');
      point != std::string::npos && digits.find_first_not_of('0', point + 1) == std::string::npos)
    digits.resize(point);
  const size_t sign = digits.starts_with('-') || digits.starts_with('+') ? 1 : 0;
  if (digits.size() == sign || digits.find_first_not_of("0123456789", sign) != std::string::npos) {
    throw InputError(what + " must be an integer in decimal digits, not " + in_quotes(text));
  }
  return digits.substr(digits[0] == '+' ? 1 : 0);
}

long parse_integer(const std::string& text, const std::string& what) {
  const std::string digits = integer_text(text, what);
  long value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc()) {
    throw LimitError(what + " = " + digits.substr(0, 64) + " is past the limit of 2^63");
  }
  return value;
}

double parse_seconds(const std::string& text) {
  double seconds = 0;
  char* end = nullptr;
  if (text.find_first_of(" \t\r\nxX") == std::string::npos && !text.starts_with('+'))
    seconds = std::strtod(text.c_str(), &end);  // the program never leaves the C locale
  if (end != text.c_str() + text.size() || !(seconds > 0)) {
    throw InputError("a timeout must be a positive number of seconds, not " + in_quotes(text));
  }
  return seconds;
}

std::optional<std::string> id_of_answer(const std::string& line, bool is_whole) {
  std::optional<std::string> id;
  try {
    const Json object = Reader(id).read(line);
    if (!object.is_object() || object.contains("command")) throw InputError("it is no answer");
  } catch (const InputError&) {
    if (is_whole) throw;
  }
  return id;
}

Request parse_request(const std::string& line, Request defaults, std::optional<std::string>& id) {
  const Json object = Reader(id).read(line);
  if (!object.is_object()) throw InputError("a request must be one JSON object on one line");
  const std::string keys =
      " id command p ext input at prec max_prec engine algorithm timeout degree e discriminant_valuation max_fields "
      "family group ";
  for (const auto& [key, value] : object.items()) {
    if (key.find(' ') != std::string::npos || keys.find(' ' + key + ' ') == std::string::npos) {
      throw InputError("unknown key " + in_quotes(key) + "; the keys are:" + keys.substr(0, keys.size() - 1));
    }
    if (!value.is_null()) set(defaults, key, value);
  }
  return defaults;
}

}  // namespace exactpadics::cli
