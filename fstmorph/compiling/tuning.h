// Determinise a transducer where words often pass, without changing what it does.
//
// Free compounding and the guesser have no deterministic form. So sample words are read as a
// composition would read them, and each epsilon, and each set of arcs with one label, is charged for
// the states that it makes them visit. It is removed once that outweighs the arcs that this adds.
#pragma once

#include <cmath>
#include <unordered_map>

#include "minimal.h"

namespace fstmorph {

class Tuner {
 public:
  // `price` is the number of visits that an arc must save.
  Tuner(MinimalBuilder& fst, int32_t start, int32_t end, float price)
      : fst_(fst), start_(start), end_(end), price_(price) {
    fst_.seal();
  }

  void read(const std::string& word) {
    marks_.resize(fst_.size());
    due_.clear();
    arrivals_.assign(1, start_);
    forks_.clear();
    for (size_t place = 0; place <= word.size(); ++place) {
      close();
      for (const Fork& fork : forks_) charge(fork);
      forks_.clear();
      arrivals_.clear();
      for (int32_t state : here_) {
        marks_[state] = 0;
        if (place < word.size()) follow(state, uint8_t(word[place]));
      }
    }
    for (auto [state, label] : due_) label < 0 ? bypass(state, ~label) : merge(state, label);
  }

 private:
  static constexpr size_t kAnyText = 200;  // a state that reads more bytes is never copied
  static constexpr size_t kStateSize = 3;  // in arcs

  // An epsilon, or the arcs of a state that have one label.
  struct Fork {
    int32_t state;
    const Arc *first, *end;
  };
  using Subset = std::vector<std::pair<int32_t, int32_t>>;  // states of the original, with costs

  // Visit the arrivals, and what they lead to without reading. `marks_` counts the ways there.
  void close() {
    here_.clear();
    for (size_t i = 0; i < arrivals_.size(); ++i) {
      const int32_t state = arrivals_[i];
      if (marks_[state]++) continue;
      here_.push_back(state);
      follow(state, 0);
    }
  }

  void follow(int32_t state, int32_t byte) {
    const auto [first, end] = fst_.sealed(state);
    for (const Arc* arc = std::lower_bound(first, end, Arc{byte << 8, 0, INT32_MIN}); arc < end && arc->pair >> 8 == byte;) {
      const Arc* const own = arc;
      if (!arc->pair && arc->next == end_) {  // it becomes a final weight
        ++arc;
        continue;
      }
      do arrivals_.push_back(arc->next);
      while (++arc < end && own->pair && arc->pair == own->pair);
      if (!own->pair || arc > own + 1) forks_.push_back({state, own, arc});
    }
  }

  bool is_copied(int32_t state) {
    const auto [first, end] = fst_.sealed(state);
    if (size_t(end - first) <= kAnyText) return state != end_;
    const auto [known, is_new] = is_copied_.try_emplace(state);
    if (is_new) {
      size_t bytes = 0;
      for (const Arc* arc = first + 1; arc < end; ++arc) bytes += arc->pair >> 8 != arc[-1].pair >> 8;
      known->second = bytes <= kAnyText;
    }
    return known->second;
  }

  // A state that others lead to as well would be visited anyway.
  void charge(const Fork& fork) {
    const int32_t pair = fork.first->pair, label = pair ? pair : ~fork.first->next;
    float saved = pair ? -1 : 0;
    size_t size = pair ? kStateSize : 0;
    for (const Arc* arc = fork.first; arc < fork.end; ++arc) {
      if (!is_copied(arc->next)) continue;
      const auto [first, end] = fst_.sealed(arc->next);
      saved += marks_[arc->next] == 1;
      size += end - first;
    }
    if (saved <= 0) return;
    float& total = savings_[uint64_t(fork.state) << 32 | uint32_t(label)];
    const bool has_doubled = !total || std::ilogb(total + saved) > std::ilogb(total);
    total += saved;
    if (total >= 1 + price_ * size || (pair && has_doubled && known_.count(subset_of(fork).first))) {
      due_.push_back({fork.state, label});
    }
  }

  // With the cost that its members share.
  std::pair<Subset, int32_t> subset_of(const Fork& fork) {
    Subset subset;
    for (const Arc* arc = fork.first; arc < fork.end; ++arc) {
      if (!is_copied(arc->next)) continue;
      const auto known = subsets_.find(arc->next);
      if (known == subsets_.end()) subset.push_back({arc->next, arc->cost});
      else for (auto [state, cost] : *known->second) subset.push_back({state, arc->cost + cost});
    }
    std::sort(subset.begin(), subset.end());
    auto same_state = [](auto a, auto b) { return a.first == b.first; };
    subset.erase(std::unique(subset.begin(), subset.end(), same_state), subset.end());
    int32_t least = INT32_MAX;
    for (auto [state, cost] : subset) least = std::min(least, cost);
    for (auto& member : subset) member.second -= least;
    return {subset, least};
  }

  void copy_arcs(int32_t state, int32_t cost, std::vector<Arc>& arcs) const {
    fst_.for_arcs(state, [&](const Arc& arc) { arcs.push_back({arc.pair, arc.next, cost + arc.cost}); });
  }

  void bypass(int32_t state, int32_t target) {
    std::vector<Arc> arcs;
    fst_.for_arcs(state, [&](const Arc& arc) {
      if (!arc.pair && arc.next == target) copy_arcs(target, arc.cost, arcs);
      else arcs.push_back(arc);
    });
    fst_.replace(state, arcs);
  }

  void merge(int32_t state, int32_t pair) {
    std::vector<Arc> arcs, alike, next;
    fst_.for_arcs(state, [&](const Arc& arc) { (arc.pair == pair && is_copied(arc.next) ? alike : arcs).push_back(arc); });
    if (alike.size() < 2) return;
    const auto [subset, least] = subset_of({state, alike.data(), alike.data() + alike.size()});
    const auto [known, is_new] = known_.try_emplace(subset);
    if (is_new) {
      for (const Arc& arc : alike) copy_arcs(arc.next, arc.cost - least, next);
      fst_.replace(known->second = fst_.add_state(), next);
      subsets_[known->second] = &known->first;
    }
    arcs.push_back({pair, known->second, least});
    fst_.replace(state, arcs);
  }

  MinimalBuilder& fst_;
  const int32_t start_, end_;
  const float price_;
  std::vector<uint32_t> marks_;  // by state
  std::vector<int32_t> arrivals_, here_;
  std::vector<Fork> forks_;
  std::vector<std::pair<int32_t, int32_t>> due_;  // a state, and a pair or the complement of a target
  std::unordered_map<uint64_t, float> savings_;   // by the same
  std::unordered_map<int32_t, bool> is_copied_;
  std::map<Subset, int32_t> known_;
  std::unordered_map<int32_t, const Subset*> subsets_;
};

inline void tune(MinimalBuilder& fst, int32_t start, int32_t end, const std::vector<std::string>& words, float price) {
  Tuner tuner(fst, start, end, price);
  for (const std::string& word : words) tuner.read(word);
}

}  // namespace fstmorph
