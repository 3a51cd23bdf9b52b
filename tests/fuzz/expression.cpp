// libFuzzer on the parser. The first byte picks the engine, the field, and what the rest is read as.
#include <exactpadics/exactpadics.hpp>

namespace {

namespace xp = exactpadics;

template <xp::Engine E>
void read(unsigned choice, std::string_view text) {
  const xp::SearchScope<E> scope({.max_precision = 256});
  auto field = xp::Field<E>::prime((choice & 2U) != 0 ? 2 : 7);
  if ((choice & 4U) != 0) field = xp::parse_extension(field, "t^2 + 1");
  switch (choice >> 3U & 3U) {
    case 0: xp::to_string(xp::parse_element(field, text), 10); break;
    case 1: xp::factorization(xp::parse_polynomial(field, text)); break;
    case 2: xp::transition_function(xp::parse_extension(field, text)); break;
    default: xp::solve(xp::parse_system(field, {std::string(text)}).polynomials);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
  if (size == 0) return 0;
  const auto choice = static_cast<unsigned char>(data[0]);
  try {
    const xp::Deadline deadline(std::chrono::milliseconds(50));
    ((choice & 1U) != 0 ? read<xp::GetterEngine> : read<xp::EpochEngine>)(choice, {data + 1, size - 1});
  } catch (const xp::Error&) {  // NOLINT(bugprone-empty-catch): a refusal is a right answer
  }
  return 0;
}
