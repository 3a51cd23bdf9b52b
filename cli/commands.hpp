// The program's commands: from a request to its answer, through the library's public interface.
#pragma once

#include <nlohmann/json.hpp>

#include "request.hpp"

namespace exactpadics::cli {

using Json = nlohmann::ordered_json;

/// Each part is filled only if the request asks for it; `text` replaces `json`.
struct Answer {
  Json json = Json::object();
  std::string text;
  std::string graphviz;
  std::string svg;
};

Answer answer(const Request& request);

struct Failure {
  std::string kind;
  std::string message;
  int status;
};
/// Of the exception that is being handled.
Failure current_failure();
Json to_json(const Failure& failure);
/// On one line. Bytes that are not UTF-8 are replaced.
std::string to_line(const Json& json);

}  // namespace exactpadics::cli
