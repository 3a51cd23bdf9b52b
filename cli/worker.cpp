#include "worker.hpp"

#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <sys/mman.h>
#include <array>
#include <csignal>
#include <system_error>

#include "last_resort.hpp"

namespace exactpadics::cli {
namespace {

constexpr int kOutOfMemoryStatus = 70;

/// If the other side is gone, its next read says so.
void send_line(int socket, const std::string& line) {
  const std::string whole = line + '\n';
  for (std::string_view rest = whole; !rest.empty();) {
    const ssize_t count = send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) return;
    rest.remove_prefix(std::max<ssize_t>(count, 0));
  }
}

/// False if the other side is gone.
bool receive_more(int socket, std::string& received) {
  std::array<char, 1U << 16U> chunk;  // NOLINT(cppcoreguidelines-pro-type-member-init): it is only written to
  const ssize_t count = read(socket, chunk.data(), chunk.size());
  if (count > 0) received.append(chunk.data(), count);
  return count > 0 || (count < 0 && errno == EINTR);
}

std::optional<std::string> take_line(std::string& received) {
  if (!received.ends_with('\n')) return std::nullopt;
  received.pop_back();
  return std::exchange(received, {});
}

[[noreturn]] void work(int socket, const std::function<std::string(const std::string&)>& serve, pid_t parent) {
  std::ignore = std::signal(SIGINT, SIG_IGN);  // it ends with its parent, which would otherwise report a death
  exit_with_parent(parent);
  try {
    exit_when_out_of_memory({.status = kOutOfMemoryStatus});
    for (std::string received; getppid() == parent && receive_more(socket, received);) {
      if (const std::optional<std::string> line = take_line(received)) send_line(socket, serve(*line));
    }
  } catch (const std::bad_alloc&) {
    _exit(kOutOfMemoryStatus);
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

std::shared_ptr<std::atomic<long>> shared_counter() {
  using Counter = std::atomic<long>;
  void* page = mmap(nullptr, sizeof(Counter), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  return {new (page) Counter(0), [](Counter* counter) { munmap(counter, sizeof(Counter)); }};
}

int wait_for(pid_t process) {
  int status = 0;
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) continue;
  return status;
}

Failure cause_of(int status) {
  if (WIFEXITED(status) && WEXITSTATUS(status) == kOutOfMemoryStatus) return out_of_memory();
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL)
    return {"limit", "the request's process was killed, perhaps for want of memory", 2};
  const std::string how = WIFSIGNALED(status) ? "signal " + std::to_string(WTERMSIG(status))
                                              : "status " + std::to_string(WEXITSTATUS(status));
  return {"internal", "the request's process ended with " + how, 1};
}

}  // namespace

Worker::Worker(const std::function<std::string(const std::string&)>& serve, const std::vector<int>& others)
    : begun_(shared_counter()) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  const pid_t parent = getpid();
  process_ = fork();
  const int error = errno;
  if (process_ == 0) {
    close(ends[0]);
    for (const int other : others) close(other);
    const auto count_and_serve = [&](const std::string& line) {
      ++*begun_;
      return serve(line);
    };
    work(ends[1], count_and_serve, parent);
  }
  close(ends[1]);
  socket_ = ends[0];
  if (process_ > 0) return;
  close(socket_);
  throw std::system_error(error, std::generic_category(), "cannot start a worker");
}

Worker::~Worker() {
  close(socket_);
  if (death_) return;
  kill(process_, SIGKILL);
  wait_for(process_);
}

void Worker::ask(const std::string& line) {
  ++asked_;
  send_line(socket_, line);
}

std::optional<std::string> Worker::receive() {
  if (receive_more(socket_, received_)) return take_line(received_);
  death_ = cause_of(wait_for(process_));
  return std::nullopt;
}

}  // namespace exactpadics::cli
