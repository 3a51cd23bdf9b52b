#include "batch.hpp"

#include <condition_variable>
#include <exactpadics/error.hpp>
#include <exactpadics/limits.hpp>
#include <mutex>
#include <thread>

#include "commands.hpp"

namespace exactpadics::cli {
namespace {

struct Reply {
  std::string line;
  bool failed = false;
};

Request request_of(const Line& line, const Request& defaults, std::optional<std::string>& id) {
  const std::string place = "line " + std::to_string(line.number) + ": ";
  if (line.too_long) {
    throw LimitError(place + "it is longer than the limit of " + std::to_string(limits().line_length) +
                     " bytes; raise the limit 'line_length'");
  }
  try {
    return parse_request(line.text, defaults, id);
  } catch (const InputError& error) {
    throw InputError(place + error.what());
  }
}

Reply reply_to(const Line& line, const Request& defaults) {
  std::optional<std::string> id;
  Reply reply;
  try {
    reply.line = to_line(answer(request_of(line, defaults, id)).json);
  } catch (const std::exception&) {
    Json failure = to_json(current_failure());
    failure["error"]["line"] = line.number;
    reply = {to_line(failure), true};
  }
  if (id) reply.line.insert(1, "\"id\":" + *id + ',');
  return reply;
}

/// Each worker reads a line, answers it, and writes out every answer whose turn has come.
class Batch {
 public:
  using Write = std::function<void(const std::string&, const BatchTotals&)>;
  Batch(ByteSource source, const Request& defaults, const Write& write)
      : reader_(std::move(source)), defaults_(defaults), write_(write) {}

  void work() {
    try {
      while (const auto task = take()) deliver(task->first, reply_to(task->second, defaults_));
    } catch (...) {
      const std::scoped_lock lock(output_);
      if (!trouble_) trouble_ = std::current_exception();
      room_.notify_all();
    }
  }

  [[nodiscard]] BatchTotals totals() const {
    if (trouble_) std::rethrow_exception(trouble_);
    return totals_;
  }

 private:
  std::optional<std::pair<long, Line>> take() {
    const std::scoped_lock reading(input_);
    {
      constexpr size_t kMostWaitingBytes = 1U << 25U;  // of answers held back by a slow line before them
      std::unique_lock lock(output_);
      room_.wait(lock, [&] { return trouble_ || waiting_bytes_ < kMostWaitingBytes; });
      if (trouble_) return std::nullopt;
    }
    while (std::optional<Line> line = reader_.next()) {
      if (line->text.find_first_not_of(" \t\f\v\x1A") != std::string::npos)
        return std::pair(taken_++, *std::move(line));
    }
    return std::nullopt;
  }

  void deliver(long place, Reply reply) {
    constexpr size_t kOverhead = 128;
    const std::scoped_lock lock(output_);
    waiting_bytes_ += reply.line.size() + kOverhead;
    waiting_.emplace(place, std::move(reply));
    while (const auto next = waiting_.extract(totals_.answered)) {
      waiting_bytes_ -= next.mapped().line.size() + kOverhead;
      const BatchTotals after{totals_.answered + 1, totals_.failed + (next.mapped().failed ? 1 : 0)};
      write_(next.mapped().line, after);  // if this throws, no later answer gets its turn
      totals_ = after;
    }
    room_.notify_all();
  }

  std::mutex input_;
  LineReader reader_;
  long taken_ = 0;
  const Request& defaults_;

  std::mutex output_;
  std::condition_variable room_;
  const Write& write_;
  std::map<long, Reply> waiting_;
  size_t waiting_bytes_ = 0;
  BatchTotals totals_;
  std::exception_ptr trouble_;
};

}  // namespace

BatchTotals run_batch(ByteSource source, const Request& defaults, long jobs,
                      const std::function<void(const std::string&, const BatchTotals&)>& write) {
  Batch batch(std::move(source), defaults, write);
  {
    std::vector<std::jthread> helpers;
    try {
      while (std::ssize(helpers) + 1 < jobs) helpers.emplace_back([&] { batch.work(); });
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads give the same answers
    }
    batch.work();
  }
  return batch.totals();
}

}  // namespace exactpadics::cli
