// The analyser: its transducers, what their labels mean, and what can follow each junction.
#pragma once

#include <set>

#include "costs.h"
#include "trie.h"

namespace fstmorph {

// These three are mirrored in fstmorph/archive/tables.py. An ending's `morph` is its row in the
// table of exit costs.
struct LabelRow {
  uint32_t morph, form;
};
struct MorphRow {
  uint32_t text, parts, labels;
  float head_cost;
  uint16_t state, doubt;
  int16_t band;
  uint8_t gender, origin;
};
struct Leaf {
  float head_cost;
  uint32_t state;
};

// Junctions are numbered so that every arc that reads nothing leads to a higher one: 0 is the start
// and the last is the end. A user's words are a second trie with the same junctions, walked beside
// the first, and their labels follow its own.
struct Network {
  // What is known of a junction or a pattern before it is entered.
  struct Root {
    ByteSet bytes = 0;              // that can be read next
    uint32_t longest = UINT32_MAX;  // of the rest of a word, in bytes
    bool guesses = false;           // a pattern that leads to guessed morphs alone
    float floor = 0;                // the least that one of those costs
  };

  IndexedTransducer spelling;
  Trie lexicon, overlay;
  const LabelRow* labels = nullptr;
  const MorphRow* morphs = nullptr;
  const Leaf* overlay_leaves = nullptr;
  uint32_t label_count = 0;
  uint32_t junctions = 0;
  uint32_t first_paradigm = 0;  // only endings leave the junctions from here on
  CostTable attested;
  float head_byte_cost = 0;  // of a head that is a compound
  std::vector<Root> roots;

  Leaf leaf(uint32_t label) const {
    if (label >= label_count) return overlay_leaves[label - label_count];
    const MorphRow& morph = morphs[labels[label].morph];
    return {morph.head_cost, morph.state};
  }

  // By root: the bytes that can follow this first one.
  const ByteSet* after(uint8_t byte) const { return &seconds_[byte % 32 * roots.size()]; }

  void survey() {
    roots.assign(lexicon.roots(), {});
    seconds_.assign(32 * roots.size(), 0);
    roots[junctions - 1].bytes = kEndOfWord;
    for (uint32_t number = roots.size(); number-- > 0;) {
      roots[number].bytes |= first_bytes(lexicon, lexicon.root(number));
      if (number < overlay.roots()) roots[number].bytes |= first_bytes(overlay, overlay.root(number));
    }
    for (uint32_t number = roots.size(); number-- > 0;) {
      Root& root = roots[number];
      add_seconds(lexicon, number);
      if (number < overlay.roots()) add_seconds(overlay, number);
      if (number >= junctions) find_floor(lexicon.root(number), root);
      else if (number >= first_paradigm) root.longest = depth(lexicon.root(number));
    }
  }

 private:
  template <class Visit>
  void for_targets(Trie::Node node, Visit visit) const {
    for (Group group = Trie::exits(node); group.bytes; group = group.next()) {
      for (uint32_t way = 0; way < group.size(); ++way) visit(group.target(way));
    }
  }

  ByteSet first_bytes(const Trie& trie, Trie::Node node) const {
    ByteSet bytes = 0;
    trie.for_letters(node, 0, [&](uint8_t byte, Trie::Node, float) { bytes |= set_of(byte); });
    for_targets(node, [&](uint32_t target) { bytes |= roots[target].bytes; });
    return bytes;
  }

  void add_seconds(const Trie& trie, uint32_t root) {
    const size_t row = roots.size();
    trie.for_letters(trie.root(root), 0, [&](uint8_t byte, Trie::Node next, float) {
      seconds_[byte % 32 * row + root] |= first_bytes(trie, next);
    });
    for_targets(trie.root(root), [&](uint32_t target) {
      for (size_t i = 0; i < 32; ++i) seconds_[i * row + root] |= seconds_[i * row + target];
    });
  }

  uint32_t depth(Trie::Node node) const {
    uint32_t deepest = 0;
    lexicon.for_letters(node, 0, [&](uint8_t, Trie::Node next, float) {
      deepest = std::max(deepest, 1 + depth(next));
    });
    return deepest;
  }

  void find_floor(Trie::Node start, Root& root) const {
    float floor = kNever;
    std::set<Trie::Node> seen;
    std::vector<Trie::Node> agenda{start};
    Trie::Node last = nullptr;
    auto reach = [&](uint8_t, Trie::Node next, float) {
      if (next != last && seen.insert(next).second) agenda.push_back(next);
      last = next;
    };
    while (!agenda.empty()) {
      const Trie::Node node = agenda.back();
      agenda.pop_back();
      lexicon.for_letters(node, 0, reach);
      for (Group group = Trie::exits(node); group.bytes; group = group.next()) {
        if (group.label() && !(group.flags() & kGuessed)) return;
        for (uint32_t way = 0; way < group.size(); ++way) {
          const uint32_t target = group.target(way);
          if (group.label()) {
            floor = std::min(floor, group.cost(way));
            continue;
          }
          const bool has_users = target < overlay.roots() && !is_empty(overlay.root(target));
          if (group.cost(way) < 0 || has_users) return;
          reach(0, lexicon.root(target), 0);
        }
      }
    }
    root.guesses = true;
    root.floor = floor;
  }

  static bool is_empty(Trie::Node root) { return !(*root & kHasExits) && !root[1]; }

  std::vector<ByteSet> seconds_;
};

}  // namespace fstmorph
