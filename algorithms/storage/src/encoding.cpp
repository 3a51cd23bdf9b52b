#include "encoding.hpp"

#include <istream>
#include <ostream>

namespace exactpadics::detail {
namespace {

constexpr std::string_view kSignature = "exactpadics\n";
constexpr std::uint64_t kLatestVersion = 3;
constexpr size_t kVersionBytes = 4;
constexpr size_t kWordBytes = 8;
constexpr unsigned kMore = 0x80;  // in a byte of an integer that is not its last

/// CRC-64/XZ, going on from that of the bytes before.
std::uint64_t checksum(std::string_view bytes, std::uint64_t before = 0) {
  static constexpr auto kTable = [] {
    std::array<std::uint64_t, 256> table{};
    for (size_t i = 0; i < table.size(); ++i) {
      std::uint64_t& entry = table.at(i) = i;
      for (int bit = 0; bit < 8; ++bit) entry = entry >> 1U ^ ((entry & 1U) != 0 ? 0xC96C5795D7870F42U : 0);
    }
    return table;
  }();
  std::uint64_t state = ~before;
  for (size_t k = 0; k < bytes.size(); ++k) {
    if (k % (1U << 24U) == 0) checkpoint();
    state = state >> 8U ^ kTable.at((state ^ static_cast<unsigned char>(bytes[k])) & 0xFFU);
  }
  return ~state;
}

std::string little_endian(std::uint64_t n, size_t length) {
  std::string bytes;
  for (; bytes.size() < length; n >>= 8U) bytes.push_back(static_cast<char>(n & 0xFFU));
  return bytes;
}

std::uint64_t from_little_endian(std::string_view bytes) {
  std::uint64_t n = 0;
  for (size_t k = bytes.size(); k-- > 0;) n = n << 8U | static_cast<unsigned char>(bytes[k]);
  return n;
}

void make_room(std::string& bytes, size_t more) {
  if (bytes.size() + more > bytes.capacity()) need_memory(2 * static_cast<double>(bytes.size() + more));
}

/// Fewer at the end of the stream. A false length costs no more memory than the stream holds.
std::string read_bytes(std::istream& in, std::uint64_t count) {
  std::string bytes;
  while (bytes.size() < count && in) {
    checkpoint();
    const size_t start = bytes.size();
    const size_t chunk = std::min<std::uint64_t>(count - start, 1U << 20U);
    make_room(bytes, chunk);
    bytes.resize(start + chunk);
    try {
      in.read(&bytes[start], static_cast<std::streamsize>(chunk));
    } catch (const std::ios_base::failure&) {  // NOLINT(bugprone-empty-catch): the caller says what is missing
    }
    bytes.resize(start + in.gcount());
  }
  return bytes;
}

}  // namespace

void Encoder::integer(const Int& n) {
  const long length = n.bits() / 7 + 1;
  make_room(bytes_, length);
  UnsignedWide pending = n.negative() ? 1 : 0;
  long held = 1;
  for (long k = 0, limb = 0; k < length; ++k, pending >>= 7U, held -= 7) {
    if (held < 7 && limb < n.size()) pending |= UnsignedWide{n.limbs()[limb++]} << std::exchange(held, held + 64);
    bytes_.push_back(static_cast<char>((pending & 0x7FU) | (k + 1 < length ? kMore : 0)));
  }
}

void Encoder::text(const std::string& text) {
  integer(std::ssize(text));
  bytes_ += text;
}

void Encoder::ball(const Ball& ball) {
  integer(ball.is_definitely_zero() ? 0 : ball.is_weakly_zero() ? 1 : 2);
  if (!ball.is_definitely_zero()) integer(ball.absolute_precision());
  if (ball.is_weakly_zero()) return;
  integer(data(ball).shift);
  for (const Int& c : data(ball).coordinates()) integer(c);
}

void Encoder::append(const Encoder& other) {
  make_room(bytes_, other.bytes_.size());
  bytes_ += other.bytes_;
}

void Encoder::write(std::ostream& out, long version) const {
  const std::string header =
      std::string(kSignature) + little_endian(version, kVersionBytes) + little_endian(bytes_.size(), kWordBytes);
  const std::string end = little_endian(checksum(bytes_, checksum(header)), kWordBytes);
  for (const std::string* part : {&header, &bytes_, &end}) out.write(part->data(), std::ssize(*part));
  if (!out.flush()) throw InputError("the stream could not be written");
}

Decoder::Decoder(std::istream& in) {
  if (!in) throw InputError("the stream cannot be read: the file may not exist, or its end was reached");
  const size_t header_size = kSignature.size() + kVersionBytes + kWordBytes;
  const std::string header = read_bytes(in, header_size);
  if (header.empty()) throw InputError("there is nothing to load: the stream is at its end");
  if (!header.starts_with(kSignature.substr(0, header.size())))
    throw InputError("the file was not written by save, or not in binary mode");
  require_sound(header.size() == header_size, "it is cut short");
  if (const std::uint64_t version = from_little_endian(header.substr(kSignature.size(), kVersionBytes));
      version < 1 || version > kLatestVersion) {
    throw InputError("the saved file has format version " + std::to_string(version) +
                     ", and this release reads versions 1 to " + std::to_string(kLatestVersion) +
                     ": it needs a newer release");
  }
  bytes_ = read_bytes(in, from_little_endian(header.substr(header_size - kWordBytes)));
  const std::string end = read_bytes(in, kWordBytes);
  require_sound(end.size() == kWordBytes, "it is cut short");
  require_sound(from_little_endian(end) == checksum(bytes_, checksum(header)),
                "its checksum does not fit its version and its contents");
}

Int Decoder::integer() {
  const size_t start = position_;
  do {
    require_sound(position_ < bytes_.size(), "it ends inside a record");
  } while ((static_cast<unsigned char>(bytes_[position_++]) & kMore) != 0);
  const auto length = static_cast<long>(position_ - start);
  if (length > 1024) check_size(7 * real(length));
  Int result;
  mp_limb_t* limbs = result.overwrite(length * 7 / 64 + 1);
  UnsignedWide pending = (static_cast<unsigned char>(bytes_[start]) & 0x7FU) >> 1U;
  long size = 0;
  for (long k = 1, held = 6; k < length; ++k) {
    pending |= UnsignedWide{static_cast<unsigned char>(bytes_[start + k]) & 0x7FU} << held;
    if ((held += 7) < 64) continue;
    limbs[size++] = static_cast<mp_limb_t>(pending);
    pending >>= 64U;
    held -= 64;
  }
  limbs[size++] = static_cast<mp_limb_t>(pending);
  result.finish(size, (bytes_[start] & 1) != 0);
  return result;
}

std::string Decoder::text() {
  const size_t length = count();
  require_sound(length <= bytes_.size() - position_, "it ends inside a record");
  return bytes_.substr(std::exchange(position_, position_ + length), length);
}

Ball Decoder::ball(const TowerPtr& tower) {
  const long kind = word(0, 2);
  if (kind == 0) return zero_ball(tower);
  const long precision = word(-kLargest, kLargest);
  if (kind == 1) return zero_ball(tower, precision);
  const long shift = word(-kLargest / tower->e(), precision / tower->e());
  tower->prime().check_digits(real(precision / tower->e() - shift) / 2, real(tower->width()));
  Coeffs coordinates(tower->width());
  for (Int& c : coordinates) c = integer();
  Ball result;
  adopt(result, tower, coordinates, shift, precision);
  return result;
}

}  // namespace exactpadics::detail
