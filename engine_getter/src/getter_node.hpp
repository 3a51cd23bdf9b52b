// What the getter engine keeps for each object.
#pragma once

#include "exactpadics/detail/letting_go.hpp"
#include "exactpadics/getter_object.hpp"

namespace exactpadics::detail::getters {

/// What few nodes have.
struct Extras {
  Extras() = default;
  Extras(const Extras&) = delete;
  Extras& operator=(const Extras&) = delete;
  ~Extras() {
    if (self) *self = nullptr;
  }

  std::vector<long> baselines;  ///< of an object with several entries
  long loss = 0;                ///< the digits that it has learnt to add when it must guess what the inputs need
  long last_wanted = 0;         ///< the most that the last request wanted of any entry
  int like_requests = 0;        ///< how many in a row have wanted about that much
  WeakNode self;                ///< this and the next two are for a user-defined object
  UpdateFunction update;
  Runner busy;  ///< of the update function
};

struct GetterNode : Node {
  std::uint32_t slot = 0;  ///< its place in the last tracker that saw it
  /// For how many operations in a row its first approximation had a weak zero; each may have widened that.
  std::uint8_t vagueness = 0;
  bool has_risen = false;  ///< some entry is weakly zero above its baseline
  long only_baseline = 0;  ///< of an object with one entry
  std::unique_ptr<Extras> rare;

  void forget() noexcept override { rare.reset(); }
  /// Whether it is updated by levels, as tracker.hpp explains.
  [[nodiscard]] bool goes_by_levels() const {
    if (load == 0 || !converges) return false;
    return is_in_loop(*this) || std::ranges::any_of(inputs(), [](const Ref& input) { return is_in_loop(*input); });
  }
  [[nodiscard]] Extras& extras() { return *(rare ? rare : rare = std::make_unique<Extras>()); }
  [[nodiscard]] bool is_user_defined() const { return rare && rare->self; }
  [[nodiscard]] long loss() const { return rare ? rare->loss : 0; }
  [[nodiscard]] std::span<long> baseline() {
    if (!is_number) extras().baselines.resize(size());
    return is_number ? std::span(&only_baseline, 1) : extras().baselines;
  }
  /// Whether an iteration, or a few great losses, have taken the baseline so far down that it says nothing of the
  /// valuation.
  [[nodiscard]] bool has_loose_baseline(long entry) {
    return vagueness > 0 && baseline()[entry] < (vagueness > 4 ? -32 : -64);
  }
};

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-static-cast-downcast): this engine makes no other kind of node
inline GetterNode& getter_node(Node& node) { return static_cast<GetterNode&>(node); }

/// Gives a new node its first approximation and its baseline. It stays unknown if an input is, or if it is hopeless.
void start(GetterNode& node);
/// For a node that has just got its first approximation.
void set_first_baseline(GetterNode& node);

}  // namespace exactpadics::detail::getters
