// Make a transducer quick to compose with, without changing what it does.
//
// Composition visits every state that a word's letters lead to. At a junction those are a chain of
// epsilons, and then a trie for each kind of morph. Here a junction gets the arcs that its epsilons
// lead to, and its tries become one for their first letters, after which few of them are left.
#pragma once

#include "minimal.h"

namespace fstmorph {

class Flattener {
 public:
  Flattener(MinimalBuilder& fst, int32_t junctions) : fst_(fst), junctions_(junctions) {}

  void flatten(int32_t start) {
    find_entrances(start);
    std::map<int32_t, std::vector<Arc>> flat;
    for (int32_t state = 0; state < junctions_; ++state) {
      if (!is_entrance_[state]) continue;
      std::vector<Arc> arcs;
      gather(state, 0, arcs);
      flat[state] = merged(arcs, kDepth);
    }
    for (auto& [state, arcs] : flat) fst_.added()[state] = std::move(arcs);
  }

 private:
  static constexpr int kDepth = 5;           // in bytes
  static constexpr size_t kFewArcs = 64;     // a junction with more is shared, and not copied
  static constexpr size_t kAnyLetter = 128;  // a pattern's state with more takes any text

  // The junctions that a morph or a pattern leads to, unlike those behind bridges alone.
  void find_entrances(int32_t start) {
    is_entrance_.assign(junctions_, false);
    sizes_.assign(junctions_, -1);
    std::vector<char> reached(fst_.size());
    std::vector<int32_t> agenda{start};
    reached[start] = is_entrance_[start] = true;
    while (!agenda.empty()) {
      const int32_t state = agenda.back();
      agenda.pop_back();
      fst_.for_arcs(state, [&](const Arc& arc) {
        if (arc.next < junctions_ && (arc.pair || state >= junctions_)) is_entrance_[arc.next] = true;
        if (!reached[arc.next]) agenda.push_back(arc.next);
        reached[arc.next] = true;
      });
    }
  }

  // The number of other arcs that a state's epsilons lead to.
  int64_t size(int32_t state) {
    if (state < junctions_ && sizes_[state] >= 0) return sizes_[state];
    int64_t found = 0;
    fst_.for_arcs(state, [&](const Arc& arc) { found += arc.pair ? 1 : size(arc.next); });
    if (state < junctions_) sizes_[state] = found;
    return found;
  }

  bool is_copied(int32_t state) {
    if (state >= junctions_) return !fst_.is_open(state) || size_t(size(state)) <= kAnyLetter;
    if (!fst_.added().count(state)) return false;  // the end
    return !is_entrance_[state] || size_t(size(state)) <= kFewArcs;
  }

  void gather(int32_t state, int32_t cost, std::vector<Arc>& arcs) {
    fst_.for_arcs(state, [&](const Arc& arc) {
      if (!arc.pair && is_copied(arc.next)) gather(arc.next, cost + arc.cost, arcs);
      else arcs.push_back({arc.pair, arc.next, cost + arc.cost});
    });
  }

  // The subset construction, for `depth` pairs. Junctions and patterns stay out of the subsets.
  std::vector<Arc> merged(std::vector<Arc>& arcs, int depth) {
    tidy(arcs);
    if (!depth) return arcs;
    std::vector<Arc> found, alike;
    for (size_t i = 0; i < arcs.size(); ++i) {
      const int32_t pair = arcs[i].pair;
      (pair && !fst_.is_open(arcs[i].next) ? alike : found).push_back(arcs[i]);
      if (i + 1 < arcs.size() && arcs[i + 1].pair == pair) continue;
      if (alike.size() == 1) found.push_back(alike[0]);
      if (alike.size() > 1) {
        std::vector<Arc> next;
        for (const Arc& one : alike) {
          fst_.for_arcs(one.next, [&](Arc arc) { next.push_back({arc.pair, arc.next, one.cost + arc.cost}); });
        }
        next = merged(next, depth - 1);
        const Way way = fst_.branch(next);
        found.push_back({pair, way.state, way.cost});
      }
      alike.clear();
    }
    return found;
  }

  MinimalBuilder& fst_;
  const int32_t junctions_;
  std::vector<char> is_entrance_;
  std::vector<int64_t> sizes_;
};

inline void flatten(MinimalBuilder& fst, int32_t junctions, int32_t start) {
  Flattener(fst, junctions).flatten(start);
}

}  // namespace fstmorph
