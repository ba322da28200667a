// A binary weighted tree automaton: a rule with three children takes two steps.
#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <unordered_map>
#include <vector>

namespace fstmorph {

// Mirrored in fstmorph/trees/automaton.py.
enum TransitionFlag : uint32_t {
  kAddsHead = 1,
  kAddsAttested = 2,
  kCompoundLeft = 4,
  kCompoundRight = 8,
  kPartial = 16,  // it only gathers the first two of three children
};
enum Question : int { kLeaf, kBranch, kRoot };

struct Transition {
  uint32_t id, state, flags;
  double cost;
};

struct Transitions {
  const Transition *first, *last;
  const Transition* begin() const { return first; }
  const Transition* end() const { return last; }
};

// Mirrored in fstmorph/archive/tables.py.
struct RuleRow {
  static constexpr uint16_t kNoChild = UINT16_MAX;
  double cost;
  uint16_t children[3], state;
};

// The grammar's own weights, written out. A transition's id is its rule's row plus 1, or else 0.
// It never changes, so threads may share it.
class RuleTable {
 public:
  static constexpr bool lexical = false;
  static constexpr double lattice_weight = 1;

  // `flags` are by rule.
  void fill(const RuleRow* rules, const uint8_t* flags, uint32_t count) {
    std::unordered_map<uint64_t, uint32_t> partials;
    std::vector<std::pair<uint64_t, Transition>> found;
    for (uint32_t i = 0; i < count; ++i) {
      auto [first, second, third] = rules[i].children;
      uint64_t key = key_of(first, second);
      if (third != RuleRow::kNoChild) {
        const auto [partial, is_new] = partials.emplace(key, kFirstPartial + partials.size());
        if (is_new) found.push_back({key, {0, partial->second, kPartial, 0}});
        key = key_of(partial->second, third);
      }
      found.push_back({key, {i + 1, rules[i].state, flags[i], rules[i].cost}});
    }
    std::sort(found.begin(), found.end(), [](auto& a, auto& b) {  // a partial one comes last
      return std::make_pair(a.first, a.second.id - 1) < std::make_pair(b.first, b.second.id - 1);
    });
    while (size_t(1) << bits_ < 2 * found.size() + 1) ++bits_;
    slots_.assign(size_t(1) << bits_, {});
    for (auto [key, transition] : found) {
      Slot& slot = slots_[place(key)];
      if (!slot.count++) slot.first = transitions_.size();
      slot.key = key;
      transitions_.push_back(transition);
    }
  }

  Transitions branch(uint32_t left, uint32_t right) const {
    const Slot& slot = slots_[place(key_of(left, right))];
    return {transitions_.data() + slot.first, transitions_.data() + slot.first + slot.count};
  }

  template <class Visit>
  void for_leaf(uint32_t state, Visit visit) const { visit(Transition{0, state, 0, 0}); }

  template <class Visit>
  void for_root(uint32_t state, Visit visit) const {
    if (state < kFirstPartial) visit(Transition{0, state, 0, 0});
  }

 private:
  static constexpr uint32_t kFirstPartial = 1 << 20;
  struct Slot {
    uint64_t key = 0;
    uint32_t first = 0, count = 0;
  };

  static uint64_t key_of(uint32_t left, uint32_t right) { return uint64_t(left) << 32 | right; }

  size_t place(uint64_t key) const {
    size_t place = key * 0x9E3779B97F4A7C15 >> (64 - bits_);
    while (slots_[place].count && slots_[place].key != key) place = (place + 1) & (slots_.size() - 1);
    return place;
  }

  uint32_t bits_ = 1;
  std::vector<Slot> slots_;
  std::vector<Transition> transitions_;
};

// Any other model's transitions are asked of Python once each, when first needed, since
// lexicalised automata are too large to write out. The GIL guards them.
class AskedAutomaton {
 public:
  using Answer = std::vector<Transition>;
  int (*ask)(void* source, int question, uint32_t a, uint32_t b, Answer* answer) = nullptr;
  void* source = nullptr;
  bool lexical = false;       // whether a leaf is asked for by its label or by its state
  double lattice_weight = 1;  // how much the lattice's own costs count

  Transitions branch(uint32_t left, uint32_t right) { return transitions(kBranch, left, right); }

  template <class Visit>
  void for_leaf(uint32_t leaf, Visit visit) {
    for (const Transition& transition : transitions(kLeaf, leaf, 0)) visit(transition);
  }

  template <class Visit>
  void for_root(uint32_t state, Visit visit) {
    for (const Transition& transition : transitions(kRoot, state, 0)) visit(transition);
  }

 private:
  Transitions transitions(Question question, uint32_t a, uint32_t b) {
    const uint64_t key = uint64_t(question) << 62 | uint64_t(a) << 31 | b;
    auto known = known_.find(key);
    if (known == known_.end()) {
      // Python may switch threads here: the map is touched only once the answer is whole.
      Answer answer;
      if (ask(source, question, a, b, &answer) < 0) throw std::runtime_error("no transitions");
      known = known_.emplace(key, std::move(answer)).first;
    }
    return {known->second.data(), known->second.data() + known->second.size()};
  }

  std::unordered_map<uint64_t, Answer> known_;
};

}  // namespace fstmorph
