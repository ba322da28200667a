// A packed forest of trees, and what can be computed on it: sums by semiring, and the k best.
#pragma once

#include <cmath>
#include <tuple>
#include <vector>

#include "transducer.h"

namespace fstmorph {

constexpr int32_t kAbsent = -1, kGathers = -2;

// One way to build an item: from a lattice edge, from two items, or (the goal) from an item and
// an ending.
struct Hyperedge {
  int32_t head, left, right;
  int32_t edge;      // a leaf's edge, the goal's exit, or kGathers for two of three children
  int32_t previous;  // the hyperedge into the same head before this one
  uint32_t transition;
  double cost;
};

struct Tropical {
  static double plus(double a, double b) { return std::min(a, b); }
};

struct Log {
  static double plus(double a, double b) {
    if (a > b) std::swap(a, b);
    return b == kNever ? a : a - std::log1p(std::exp(a - b));
  }
};

// Item 0 is the goal. An item's hyperedges all come before any hyperedge that uses the item.
struct Forest {
  std::vector<Hyperedge> hyperedges;
  std::vector<int32_t> last_into{kAbsent};  // by item

  void clear() {
    hyperedges.clear();
    last_into.assign(1, kAbsent);
  }

  int32_t add_item() {
    last_into.push_back(kAbsent);
    return last_into.size() - 1;
  }

  void add(int32_t head, int32_t left, int32_t right, int32_t edge, uint32_t transition, double cost) {
    hyperedges.push_back({head, left, right, edge, last_into[head], transition, cost});
    last_into[head] = hyperedges.size() - 1;
  }

  static double at(const std::vector<double>& costs, int32_t item) {
    return item == kAbsent ? 0 : costs[item];
  }

  template <class Semiring>
  void inside(std::vector<double>& sums) const {
    sums.assign(last_into.size(), kNever);
    for (const Hyperedge& h : hyperedges) {
      sums[h.head] = Semiring::plus(sums[h.head], h.cost + at(sums, h.left) + at(sums, h.right));
    }
  }

  template <class Semiring>
  std::vector<double> outside(const std::vector<double>& inside) const {
    std::vector<double> sums(last_into.size(), kNever);
    sums[0] = 0;
    for (auto h = hyperedges.rbegin(); h != hyperedges.rend(); ++h) {
      const double above = sums[h->head] + h->cost;
      for (auto [item, sister] : {std::pair{h->left, h->right}, {h->right, h->left}}) {
        if (item != kAbsent) sums[item] = Semiring::plus(sums[item], above + at(inside, sister));
      }
    }
    return sums;
  }

  // How often each hyperedge's transition is expected in a tree drawn from the forest.
  std::vector<std::pair<uint32_t, double>> expectations() const {
    std::vector<std::pair<uint32_t, double>> counts;
    std::vector<double> in;
    inside<Log>(in);
    const auto out = outside<Log>(in);
    for (const Hyperedge& h : hyperedges) {
      const double through = out[h.head] + h.cost + at(in, h.left) + at(in, h.right);
      if (through < kNever) counts.push_back({h.transition, std::exp(in[0] - through)});
    }
    return counts;
  }
};

// Lazy k-best extraction (Huang and Chiang 2005, algorithm 3). Ties go to the earlier hyperedge.
class Ranking {
 public:
  struct Derivation {
    double cost;
    int32_t hyperedge;
    uint32_t left_rank, right_rank;
  };

  void start(const Forest& forest) {
    forest_ = &forest;
    forest.inside<Tropical>(best_);
    queues_.clear();
  }

  // An item's derivation of this rank, counted from 0; false if it has too few.
  bool find(int32_t item, uint32_t rank, Derivation& found) {
    if (rank == 0) return first(item, found);
    if (queues_.empty()) queues_.resize(best_.size());
    Queue& queue = queues_[item];
    if (queue.ranked.empty()) {
      for (int32_t h = forest_->last_into[item]; h != kAbsent; h = forest_->hyperedges[h].previous) {
        offer(queue, h, 0, 0);
      }
    }
    while (queue.ranked.size() <= rank) {
      if (queue.followed < queue.ranked.size()) {
        const Derivation last = queue.ranked[queue.followed++];
        // The left rank grows only while the right is 0, so each pair of ranks is offered once.
        if (last.right_rank == 0) offer(queue, last.hyperedge, last.left_rank + 1, 0);
        offer(queue, last.hyperedge, last.left_rank, last.right_rank + 1);
      }
      if (queue.heap.empty()) return false;
      std::pop_heap(queue.heap.begin(), queue.heap.end(), worse);
      queue.ranked.push_back(queue.heap.back());
      queue.heap.pop_back();
    }
    found = queue.ranked[rank];
    return true;
  }

  // The best derivation by each of the goal's hyperedges, if it is within `margin` of the best of all.
  void goals(double margin, std::vector<Derivation>& found) const {
    found.clear();
    for (int32_t i = forest_->last_into[0]; i != kAbsent; i = forest_->hyperedges[i].previous) {
      const double cost = forest_->hyperedges[i].cost + best_[forest_->hyperedges[i].left];
      if (cost < kNever && cost <= best_[0] + margin) found.push_back({cost, i, 0, 0});
    }
    std::sort(found.begin(), found.end(), [](auto& a, auto& b) { return worse(b, a); });
  }

 private:
  struct Queue {
    std::vector<Derivation> ranked, heap;
    size_t followed = 0;
  };

  static bool worse(const Derivation& a, const Derivation& b) {
    return std::tie(a.cost, a.hyperedge, a.left_rank, a.right_rank) >
           std::tie(b.cost, b.hyperedge, b.left_rank, b.right_rank);
  }

  bool first(int32_t item, Derivation& found) const {
    found = {kNever, kAbsent, 0, 0};
    for (int32_t i = forest_->last_into[item]; i != kAbsent; i = forest_->hyperedges[i].previous) {
      const Hyperedge& h = forest_->hyperedges[i];
      const double cost = h.cost + Forest::at(best_, h.left) + Forest::at(best_, h.right);
      if (cost <= found.cost) found = {cost, i, 0, 0};
    }
    return found.cost < kNever;
  }

  double cost_of(int32_t item, uint32_t rank) {
    if (rank == 0) return Forest::at(best_, item);
    Derivation found;
    return item != kAbsent && find(item, rank, found) ? found.cost : kNever;
  }

  void offer(Queue& queue, int32_t index, uint32_t left_rank, uint32_t right_rank) {
    const Hyperedge& h = forest_->hyperedges[index];
    const double cost = h.cost + cost_of(h.left, left_rank) + cost_of(h.right, right_rank);
    if (cost == kNever) return;
    queue.heap.push_back({cost, index, left_rank, right_rank});
    std::push_heap(queue.heap.begin(), queue.heap.end(), worse);
  }

  const Forest* forest_ = nullptr;
  std::vector<double> best_;
  std::vector<Queue> queues_;
};

}  // namespace fstmorph
