#include "field_list.hpp"

#include <cmath>
#include <exactpadics/error.hpp>
#include <sstream>

namespace exactpadics::cli {

long checked_count(const Request& request, const NTL::ZZ& in_closure) {
  if (NTL::compare(in_closure, request.max_fields) > 0) {
    std::ostringstream count;
    if (NTL::NumBits(in_closure) < 200) {
      count << in_closure;
    } else {
      count << "about 10^" << std::lround(NTL::log(in_closure) / std::log(10));
    }
    throw LimitError("there are " + count.str() + " such fields in an algebraic closure, which is past the limit of " +
                     std::to_string(request.max_fields) + "; choose an e and a discriminant, or raise max_fields");
  }
  return NTL::conv<long>(in_closure);
}

FieldList::FieldList(const Request& request, const NTL::ZZ& in_closure)
    : request_(request), in_closure_(checked_count(request, in_closure)) {
  if (!request.stream && !request.text) answer_.json = Json{{"count", 0}, {"fields", Json::array()}};
}

void FieldList::add(const Entry& entry) {
  covered_ += entry.e * entry.f / entry.automorphisms;
  const bool is_first = count_++ == 0;
  std::string piece;
  if (request_.text) {
    for (const std::string& polynomial : entry.polynomials) piece += (piece.empty() ? "" : ", ") + polynomial;
    piece = (piece.empty() ? "the field itself" : piece) + "   e = " + std::to_string(entry.e) +
            ", f = " + std::to_string(entry.f) + ", discriminant valuation " +
            std::to_string(entry.discriminant_valuation) + ", automorphisms " + std::to_string(entry.automorphisms) +
            '\n';
  } else {
    Json field{{"ext", entry.polynomials},
               {"e", entry.e},
               {"f", entry.f},
               {"discriminant_valuation", entry.discriminant_valuation},
               {"automorphisms", entry.automorphisms}};
    if (!request_.stream) return answer_.json["fields"].push_back(std::move(field));
    piece = (is_first ? R"({"fields":[)" : ",") + field.dump();
  }
  if (request_.stream) {
    request_.stream(piece, static_cast<double>(covered_) / static_cast<double>(in_closure_));
  } else {
    answer_.text += piece;
  }
}

Answer FieldList::finish() {
  answer_.json["count"] = count_;
  if (count_ == 0) answer_.json["fields"] = Json::array();
  answer_.continues_array = request_.stream && count_ > 0;
  answer_.text +=
      std::to_string(count_) + " up to isomorphism, " + std::to_string(covered_) + " in an algebraic closure\n";
  return std::move(answer_);
}

}  // namespace exactpadics::cli
