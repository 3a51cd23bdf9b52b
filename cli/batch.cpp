#include "batch.hpp"

#include <poll.h>

#include <exactpadics/error.hpp>
#include <exactpadics/limits.hpp>
#include <list>

#include "commands.hpp"
#include "invariants_report.hpp"
#include "last_resort.hpp"
#include "list_reader.hpp"
#include "request_reader.hpp"
#include "worker.hpp"

namespace exactpadics::cli {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

/// A request that is not answered yet.
struct Task {
  long place;
  long line;
  std::optional<std::string> id = {};
  std::optional<double> timeout = {};
  Clock::time_point start = {};
  std::string text = {};
  std::string heading = {};  ///< stands above an answer in text
  bool is_repeated = false;  ///< its first worker died before reading it

  /// After that its worker is stopped.
  [[nodiscard]] double seconds_left() const {
    return timeout.value_or(1e6) + kGraceSeconds - (timeout ? Seconds(Clock::now() - start).count() : 0);
  }
};

Request request_of(const Line& line, const Request& defaults, std::optional<std::string>& id) {
  const std::string place = "line " + std::to_string(line.number) + ": ";
  if (line.too_long) {
    throw LimitError(place + "it is longer than the limit of " + std::to_string(limits().line_length) +
                     " bytes; raise the limit 'line_length'");
  }
  try {
    Request request = parse_request(line.text, defaults, id);
    if (!line.problem.empty()) throw InputError(line.problem);
    return request;
  } catch (const InputError& error) {
    throw InputError(place + error.what());
  }
}

ItemKind kind_of_input(const std::string& command) {
  if (command == "solve" || command == "hensel") return ItemKind::system;
  return command == "eval" || command == "valuation" ? ItemKind::number : ItemKind::polynomial;
}

/// The request for an item of a list. A command that takes no input gets it as the last step of the field.
std::string request_for(const std::string& item, long place, const Request& defaults) {
  Json request{{"id", place}};
  if (takes_input(defaults.command)) {
    request["input"] = item;
  } else {
    request["ext"] = defaults.extensions;
    request["ext"].push_back(item);
  }
  const std::string line = to_line(request);
  return line.substr(0, line.size() - 1);
}

/// A worker's answer: the JSON, the text as a string of JSON, or a failure as a list of its kind and its message.
std::string serve(const std::string& line, const Request& defaults) {
  std::string reply;
  try {
    std::optional<std::string> id;
    const Answer result = answer(parse_request(line, defaults, id));
    reply = to_line(defaults.text ? Json(result.text) : result.json);
  } catch (const std::exception&) {
    const Failure failure = current_failure();
    reply = to_line(Json::array({failure.kind, failure.message}));
  }
  reply.pop_back();
  return reply;
}

class Batch {
 public:
  using Write = std::function<void(const std::string&, const BatchTotals&)>;
  Batch(const Request& defaults, long jobs, const Write& write, const BatchOptions& options)
      : defaults_(defaults), jobs_(jobs), write_(write), options_(options) {}

  BatchTotals run(const ByteSource& source) {
    const ByteSource patient = [&](std::span<char> buffer) {
      while (totals_.answered < taken_ && !wait(options_.descriptor)) continue;
      return source(buffer);
    };
    try {
      options_.list_columns ? take_list(patient, *options_.list_columns) : take_requests(patient);
    } catch (const InputError&) {
      finish();
      throw;
    }
    finish();
    return totals_;
  }

 private:
  struct Slot {
    Slot(const Request& defaults, const std::vector<int>& others)
        : worker([&](const std::string& line) { return serve(line, defaults); }, others) {}
    Worker worker;
    std::optional<Task> task;
  };
  struct Reply {
    std::string line;
    bool failed;
  };

  void take_requests(const ByteSource& source) {
    RequestReader reader(source);
    while (const std::optional<Line> line = reader.next()) take(*line, {taken_, line->number});
  }

  void take_list(const ByteSource& source, const std::string& columns) {
    ListReader reader(source, kind_of_input(defaults_.command), columns);
    long place = 0;
    while (std::optional<Line> item = reader.next()) {
      constexpr size_t kLongestHeading = 200;
      Task task{.place = taken_, .line = item->number, .id = std::to_string(++place)};
      task.heading = item->text.substr(0, kLongestHeading) + (item->text.size() > kLongestHeading ? "..." : "");
      std::ranges::replace(task.heading, '\n', ' ');
      item->text = request_for(item->text, place, defaults_);
      take(*item, std::move(task));
    }
  }

  void take(const Line& line, Task task) {
    std::optional<Failure> failure;
    try {
      task.timeout = request_of(line, defaults_, task.id).timeout;
    } catch (const std::exception&) {
      failure = current_failure();
    }
    if (options_.skip && options_.skip(task.id)) return;
    constexpr size_t kMostWaitingBytes = 1U << 25U;  // of answers held back by a slow line before them
    while (waiting_bytes_ >= kMostWaitingBytes) wait();
    Slot* slot = nullptr;
    while (!failure && (slot = idle_slot()) == nullptr) wait();
    ++taken_;
    if (failure) return fail(task, *failure);
    task.text = line.text;
    give(*slot, std::move(task));
  }

  static void give(Slot& slot, Task task) {
    task.start = Clock::now();
    slot.worker.ask(slot.task.emplace(std::move(task)).text);
  }

  Slot* idle_slot() {
    std::vector<int> descriptors;
    for (Slot& slot : slots_) {
      if (!slot.task) return &slot;
      descriptors.push_back(slot.worker.descriptor());
    }
    try {
      return std::ssize(slots_) < jobs_ ? &slots_.emplace_back(defaults_, descriptors) : nullptr;
    } catch (const std::system_error&) {
      if (slots_.empty()) throw;
      jobs_ = std::ssize(slots_);  // fewer workers give the same answers
      return nullptr;
    }
  }

  void finish() {
    while (totals_.answered < taken_) wait();
  }

  /// Until a worker has news, or its time is up, or `input` is readable. True in the last case.
  bool wait(int input = -1) {
    std::vector<pollfd> watched{{input, POLLIN, 0}};
    double seconds = 1000;
    for (const Slot& slot : slots_) {
      watched.push_back({slot.worker.descriptor(), POLLIN, 0});
      if (slot.task) seconds = std::min(seconds, slot.task->seconds_left());
    }
    poll(watched.data(), watched.size(), static_cast<int>(std::max(seconds, 0.0) * 1000) + 1);
    auto news = watched.begin();
    for (auto slot = slots_.begin(); slot != slots_.end();)
      slot = attend(*slot, (++news)->revents != 0) ? std::next(slot) : slots_.erase(slot);
    for (Slot* idle = nullptr; !unread_.empty() && (idle = idle_slot()) != nullptr; unread_.pop_front())
      give(*idle, std::move(unread_.front()));
    return watched[0].revents != 0;
  }

  /// False if the worker is of no more use.
  bool attend(Slot& slot, bool has_news) {
    const std::optional<std::string> reply = has_news ? slot.worker.receive() : std::nullopt;
    const bool is_late = !has_news && slot.task && slot.task->seconds_left() < 0;
    if (!reply && !is_late && !slot.worker.death()) return true;
    std::optional<Task> task = std::exchange(slot.task, std::nullopt);
    if (task && slot.worker.death() && !slot.worker.has_begun() && !std::exchange(task->is_repeated, true)) {
      unread_.push_back(*std::move(task));
      return false;
    }
    if (task && !reply) fail(*task, slot.worker.death().value_or(past_deadline()));
    if (!task || !reply) return false;
    if (reply->starts_with('[')) {
      const Json parts = Json::parse(*reply);
      fail(*task, {parts[0].get<std::string>(), parts[1].get<std::string>(), 1});
    } else {
      deliver(*task, {defaults_.text ? Json::parse(*reply).get<std::string>() : *reply + '\n', false});
    }
    return true;
  }

  void fail(const Task& task, const Failure& failure) {
    if (defaults_.csv) return deliver(task, {failure_as_cells(failure), true});
    if (defaults_.text) {
      const std::string place = failure.message.starts_with("line ") ? "" : "line " + std::to_string(task.line) + ": ";
      return deliver(task, {failure.kind + " error: " + place + failure.message + '\n', true});
    }
    Json json = to_json(failure);
    json["error"]["line"] = task.line;
    deliver(task, {to_line(json), true});
  }

  /// Writes out every answer whose turn has come.
  void deliver(const Task& task, Reply reply) {
    constexpr size_t kOverhead = 128;
    const std::string id = task.id.value_or("");
    if (defaults_.csv) {
      reply.line.insert(0, id);
    } else if (defaults_.text) {
      reply.line.insert(0, (task.place == 0 ? "# " : "\n# ") + (task.heading.empty() ? id : task.heading) + '\n');
    } else if (task.id) {
      reply.line.insert(1, "\"id\":" + id + ',');
    }
    waiting_bytes_ += reply.line.size() + kOverhead;
    waiting_.emplace(task.place, std::move(reply));
    while (const auto next = waiting_.extract(totals_.answered)) {
      waiting_bytes_ -= next.mapped().line.size() + kOverhead;
      totals_ = {totals_.answered + 1, totals_.failed + (next.mapped().failed ? 1 : 0)};
      write_(next.mapped().line, totals_);
    }
  }

  const Request& defaults_;
  long jobs_;
  const Write& write_;
  const BatchOptions& options_;
  std::list<Slot> slots_;
  std::list<Task> unread_;
  long taken_ = 0;
  std::map<long, Reply> waiting_;
  size_t waiting_bytes_ = 0;
  BatchTotals totals_;
};

}  // namespace

BatchTotals run_batch(const ByteSource& source, const Request& defaults, long jobs,
                      const std::function<void(const std::string&, const BatchTotals&)>& write,
                      const BatchOptions& options) {
  return Batch(defaults, jobs, write, options).run(source);
}

}  // namespace exactpadics::cli
