#include "census_source.hpp"

#include "chosen_engine.hpp"
#include "field_list.hpp"

namespace exactpadics::cli {
namespace {

class CensusSource {
 public:
  CensusSource(const Request& request, const Extensions<Chosen>& list, long in_closure, double& share)
      : request_(request), next_(list.begin()), in_closure_(static_cast<double>(in_closure)), share_(share) {}

  void skip(const EarlierRows& done) {
    for (; place_ < done.count && next_ != std::default_sentinel; advance()) {
      if (place_ + 1 < done.count) continue;
      const std::string last = next_->polynomials.empty() ? "" : next_->polynomials.back();
      if (done.last.find(last + ']') == std::string::npos && done.last.find(last + "\"]") == std::string::npos &&
          done.last.find("error") == std::string::npos)
        break;
    }
    if (place_ < done.count) throw InputError("cannot resume: the file holds the answers of another list");
  }

  /// The batch waits for its workers before it reads more, so this fills the whole buffer.
  size_t read(std::span<char> buffer) {
    for (; pending_.size() < buffer.size() && next_ != std::default_sentinel; advance()) {
      Json line{{"id", place_ + 1}, {"ext", request_.extensions}};
      for (const std::string& polynomial : next_->polynomials) line["ext"].push_back(polynomial);
      pending_ += to_line(line);
    }
    const size_t count = pending_.copy(buffer.data(), buffer.size());
    pending_.erase(0, count);
    return count;
  }

 private:
  void advance() {
    share_ += static_cast<double>(next_->e * next_->f) / static_cast<double>(next_->automorphisms) / in_closure_;
    ++place_;
    ++next_;
  }

  const Request& request_;
  Extensions<Chosen>::Iterator next_;
  double in_closure_;
  double& share_;
  long place_ = 0;
  std::string pending_;
};

}  // namespace

ByteSource census_source(const Request& request, const EarlierRows& done, double& share) {
  Chosen::choose(request);
  Field<Chosen> base = prime_field(request);
  for (const std::string& polynomial : request.extensions) base = parse_extension(base, polynomial);
  const ExtensionFilter filter = filter_of(request);
  const long in_closure = checked_count(request, count_extensions(base, *request.degree, filter));
  const auto source =
      std::make_shared<CensusSource>(request, extensions(base, *request.degree, filter), in_closure, share);
  source->skip(done);
  return [source](std::span<char> buffer) { return source->read(buffer); };
}

}  // namespace exactpadics::cli
