// Lines of text from a file or a pipe, as UTF-8, whatever its byte-order mark, its line ends, or its kind of UTF-16.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

namespace exactpadics::cli {

/// Fills some of the buffer, without waiting for all of it, and says how much. 0 is the end.
using ByteSource = std::function<size_t(std::span<char>)>;

/// "-" is standard input. It throws InputError, then or later, if the file cannot be read.
/// `descriptor`, if given, is set to the open file's.
ByteSource file_source(const std::string& path, int* descriptor = nullptr);
ByteSource string_source(std::string bytes);

struct Line {
  long number = 0;
  std::string text;
  bool too_long = false;     ///< past `Limits::line_length`; the text is then cut
  std::string problem = {};  ///< why it cannot be an input, if its reader knows
};

class LineReader {
 public:
  explicit LineReader(ByteSource source) : source_(std::move(source)) {}
  /// Nothing at the end. It reads no further than the line's end, so it works on a pipe that waits for an answer.
  std::optional<Line> next();
  /// The same in pieces of about `most` bytes; `too_long` then says that the line goes on in the next piece.
  std::optional<Line> next_piece(long most);
  /// Of a line that has come in part.
  void skip_rest();

 private:
  enum class Encoding { unknown, utf8, little_endian, big_endian };
  /// Whether that many bytes are left.
  bool has(size_t count);
  [[nodiscard]] unsigned byte(size_t offset) const { return static_cast<unsigned char>(buffer_[position_ + offset]); }
  void detect_encoding();
  std::optional<char32_t> next_unit();
  void append(std::string& text, char32_t unit);

  ByteSource source_;
  std::string buffer_;
  size_t position_ = 0;
  bool ended_ = false;
  Encoding encoding_ = Encoding::unknown;
  char32_t surrogate_ = 0;
  bool after_return_ = false;
  long lines_ = 0;
  bool within_line_ = false;
};

/// All lines, joined by line feeds. Throws LimitError past `Limits::line_length`.
std::string read_text(ByteSource source);

}  // namespace exactpadics::cli
