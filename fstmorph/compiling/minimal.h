// Build a transducer from sorted strings so that it is minimal as it grows (Daciuk et al. 2000).
//
// `string_map(...).optimize()` needs minutes and gigabytes for a lexicon of this size. Here a word's
// letters come paired with its output's (see pairs.h), which makes the transducer an acceptor.
// Costs are whole hundredths, so that equal ones compare equal.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace fstmorph {

// A state, and the cost of going there.
struct Way {
  int32_t state, cost;
};

struct Arc {
  int32_t pair, next, cost;
  bool operator<(const Arc& other) const {
    return std::tie(pair, next, cost) < std::tie(other.pair, other.next, other.cost);
  }
};

// Sort the arcs, and of those that differ only in their cost keep the cheapest.
inline void tidy(std::vector<Arc>& arcs) {
  std::sort(arcs.begin(), arcs.end());
  auto same_way = [](auto& a, auto& b) { return a.pair == b.pair && a.next == b.next; };
  arcs.erase(std::unique(arcs.begin(), arcs.end(), same_way), arcs.end());
}

struct Path {
  std::u16string pairs;  // each an input byte and then an output byte
  std::vector<Way> onward;
};

// The first states exist from the start, and paths may be added to them.
class MinimalBuilder {
 public:
  void reserve(int32_t states) { states_.resize(states); }

  int32_t add_state() {
    states_.emplace_back();
    return states_.size() - 1;
  }

  // Add one path, with its cost on the first arc.
  void add(int32_t source, const std::u16string& pairs, int32_t target, int32_t cost) {
    const int32_t next = chain(pairs, 1, pairs.size(), target);
    added_[source].push_back({pairs.empty() ? 0 : pairs[0], next, cost});
  }

  // The state from which these paths lead on, and the cost that all of them share.
  Way tree(std::vector<Path>& paths) {
    std::sort(paths.begin(), paths.end(), [](auto& a, auto& b) { return a.pairs < b.pairs; });
    return below(paths.data(), paths.data() + paths.size(), 0);
  }

  template <class Visit>
  void for_arcs(int32_t state, Visit visit) const {
    const auto [first, count] = states_[state];
    for (uint32_t i = first; i < first + count; ++i) visit(arcs_[i]);
    if (const auto found = count ? added_.end() : added_.find(state); found != added_.end()) {
      for (const Arc& arc : found->second) visit(arc);
    }
  }

  // Costs move forward, so that more ends of words are alike.
  Way branch(std::vector<Arc>& arcs) {
    tidy(arcs);
    if (arcs.size() == 1 && !arcs[0].pair) return {arcs[0].next, arcs[0].cost};
    int32_t least = INT32_MAX;
    for (const Arc& arc : arcs) least = std::min(least, arc.cost);
    for (Arc& arc : arcs) arc.cost -= least;
    return {state_with(arcs.data(), arcs.size()), least};
  }

  // From here on, no path is added, and each state has its arcs in order.
  void seal() {
    for (auto& [state, arcs] : added_) replace(state, arcs);
    added_.clear();
  }

  std::pair<const Arc*, const Arc*> sealed(int32_t state) const {
    const Arc* first = arcs_.data() + states_[state].first;
    return {first, first + states_[state].count};
  }

  void replace(int32_t state, std::vector<Arc>& arcs) {
    tidy(arcs);
    State& own = states_[state];
    if (arcs.size() > own.count) {
      own.first = arcs_.size();
      arcs_.resize(own.first + arcs.size());
    }
    std::copy(arcs.begin(), arcs.end(), arcs_.begin() + own.first);
    own.count = arcs.size();
  }

  size_t size() const { return states_.size(); }
  size_t arc_count() const { return arcs_.size(); }  // but for added paths
  bool is_open(int32_t state) const { return !states_[state].count; }  // to added paths
  std::map<int32_t, std::vector<Arc>>& added() { return added_; }

 private:
  struct State {
    uint32_t first = 0, count = 0;  // in `arcs_`; a state that paths are added to has none there
  };

  size_t place_of(const Arc* arcs, uint32_t count) const {
    uint64_t hash = 0;
    for (const Arc* arc = arcs; arc < arcs + count; ++arc) {
      hash = (hash ^ (uint64_t(arc->next) << 32 | uint32_t(arc->pair << 12 ^ arc->cost))) * 0x9E3779B97F4A7C15;
      hash ^= hash >> 31;
    }
    for (size_t place = hash & (known_.size() - 1);; place = (place + 1) & (known_.size() - 1)) {
      if (known_[place] < 0) return place;
      const State& state = states_[known_[place]];
      if (state.count == count && !std::memcmp(&arcs_[state.first], arcs, count * sizeof(Arc))) return place;
    }
  }

  // The one state that has exactly these arcs.
  int32_t state_with(const Arc* arcs, uint32_t count) {
    if (2 * states_.size() >= known_.size()) {
      while (2 * states_.size() >= known_.size()) known_.resize(2 * known_.size());
      std::fill(known_.begin(), known_.end(), -1);
      for (size_t i = 0; i < states_.size(); ++i) {
        if (states_[i].count) known_[place_of(&arcs_[states_[i].first], states_[i].count)] = i;
      }
    }
    int32_t& known = known_[place_of(arcs, count)];
    if (known < 0) {
      known = states_.size();
      states_.push_back({uint32_t(arcs_.size()), count});
      arcs_.insert(arcs_.end(), arcs, arcs + count);
    }
    return known;
  }

  // The state from which pairs[first:end] lead to `target`.
  int32_t chain(const std::u16string& pairs, size_t first, size_t end, int32_t target) {
    while (end > first) {
      const Arc arc{pairs[--end], target, 0};
      target = state_with(&arc, 1);
    }
    return target;
  }

  // The state after the `depth` pairs that these paths have in common.
  Way below(const Path* low, const Path* high, size_t depth) {
    std::vector<Arc> arcs;
    for (; low < high && low->pairs.size() == depth; ++low) {
      for (const Way& way : low->onward) arcs.push_back({0, way.state, way.cost});
    }
    while (low < high) {
      const std::u16string& pairs = low->pairs;
      const Path* end = std::partition_point(low, high, [&](auto& p) { return p.pairs[depth] == pairs[depth]; });
      size_t shared = depth + 1;
      while (shared < pairs.size() && pairs[shared] == end[-1].pairs[shared]) ++shared;
      const Way rest = below(low, end, shared);
      arcs.push_back({pairs[depth], chain(pairs, depth + 1, shared, rest.state), rest.cost});
      low = end;
    }
    return branch(arcs);
  }

  std::vector<State> states_;
  std::vector<Arc> arcs_;
  std::map<int32_t, std::vector<Arc>> added_;
  std::vector<int32_t> known_{-1};  // a hash table of the states in `arcs_`
};

}  // namespace fstmorph
