// The intersection of a morph lattice with a weighted tree automaton.
#pragma once

#include "automaton.h"
#include "forest.h"
#include "lattice.h"
#include "network.h"

namespace fstmorph {

// CKY over the lattice's nodes. An item is a state of the automaton between two nodes.
// Keeps its buffers from word to word, so each thread needs its own.
class Chart {
 public:
  template <class Automaton>
  void fill(const Network& network, std::string_view word, const Lattice& lattice,
            Automaton& automaton, Forest& forest) {
    network_ = &network;
    word_ = word;
    lattice_ = &lattice;
    forest_ = &forest;
    forest.clear();
    const uint32_t size = lattice.nodes.size();
    items_.assign(1, {});  // the goal
    rows_.assign(size * size, {});
    joints_.clear();
    first_ending_at_.assign(size + 1, 1);
    size_t edge = 0;
    for (uint32_t to = 0; to < size; ++to) {
      first_ending_at_[to] = items_.size();
      cells_.assign(to, kAbsent);
      for (; edge < lattice.edges.size() && lattice.edges[edge].to == to; ++edge) add_leaves(automaton, edge);
      for (uint32_t middle = to; middle-- > 1;) {
        for (int32_t right = cells_[middle]; right != kAbsent; right = items_[right].previous) {
          for (size_t left = first_ending_at_[middle]; left < first_ending_at_[middle + 1]; ++left) {
            for (const Transition& t : automaton.branch(items_[left].state, items_[right].state)) {
              combine(t, left, right, middle, to);
            }
          }
        }
      }
      if (to) add_roots(automaton, to);
    }
    for (const Joint& joint : joints_) add_costs(joint);
  }

 private:
  struct Item {
    uint32_t from, state;
    int32_t previous;  // in the same cell
    bool leaf;
    float head_cost;
  };
  // A hyperedge whose cost depends on the spelling between its nodes.
  struct Joint {
    uint32_t hyperedge, flags, from, middle, to;
  };

  int32_t add_item(uint32_t from, uint32_t state, bool leaf, float head_cost) {
    items_.push_back({from, state, cells_[from], leaf, head_cost});
    return cells_[from] = forest_->add_item();
  }

  // A leaf is an item of its own, since its cost as a head depends on its word.
  template <class Automaton>
  void add_leaves(Automaton& automaton, size_t index) {
    const Edge& edge = lattice_->edges[index];
    const Leaf leaf = network_->leaf(edge.label);
    automaton.for_leaf(automaton.lexical ? edge.label : leaf.state, [&](const Transition& t) {
      const int32_t item = add_item(edge.from, t.state, true, leaf.head_cost);
      forest_->add(item, kAbsent, kAbsent, index, t.id, t.cost + automaton.lattice_weight * edge.cost);
    });
  }

  void combine(const Transition& t, int32_t left, int32_t right, uint32_t middle, uint32_t to) {
    const uint32_t from = items_[left].from;
    const double cost = t.flags & kAddsHead ? t.cost + items_[right].head_cost : t.cost;
    if (t.flags & kAddsAttested) ask_for(from, to);
    if (t.flags & kAddsHead) {
      ask_for(from, middle);
      ask_for(middle, to);
    }
    if (t.flags & (kAddsAttested | kAddsHead)) {
      joints_.push_back({uint32_t(forest_->hyperedges.size()), t.flags, from, middle, to});
    }
    int32_t item = cells_[from];
    while (item != kAbsent && (items_[item].leaf || items_[item].state != t.state)) {
      item = items_[item].previous;
    }
    if (item == kAbsent) item = add_item(from, t.state, false, 0);
    forest_->add(item, left, right, t.flags & kPartial ? kGathers : kAbsent, t.id, cost);
  }

  uint32_t position(uint32_t node) const { return lattice_->nodes[node].position; }

  // The table is large, so its rows are on their way while the chart is filled, and are read last.
  void ask_for(uint32_t from, uint32_t to) {
    CostTable::Place& place = rows_[from * lattice_->nodes.size() + to];
    if (place.row) return;
    place = network_->attested.home(word_.substr(position(from), position(to) - position(from)));
    prefetch(place.row);
  }

  const CostTable::Row& row(uint32_t from, uint32_t to) {
    return *network_->attested.settle(rows_[from * lattice_->nodes.size() + to]);
  }

  void add_costs(const Joint& joint) {
    const auto [hyperedge, flags, from, middle, to] = joint;
    double& cost = forest_->hyperedges[hyperedge].cost;
    if (flags & kAddsAttested) cost += row(from, to).cost;
    if (flags & kAddsHead) {
      cost += 0.1f * row(from, middle).joints[bool(flags & kCompoundRight)];
      cost += 0.1f * row(middle, to).joints[2 + bool(flags & kCompoundLeft)];
      if (flags & kCompoundRight) cost += network_->head_byte_cost * (position(to) - position(middle));
    }
  }

  template <class Automaton>
  void add_roots(Automaton& automaton, uint32_t to) {
    for (size_t index = 0; index < lattice_->exits.size(); ++index) {
      const Edge& exit = lattice_->exits[index];
      if (exit.from != to) continue;
      // Capitals are part of the input, so they count in full for every model.
      const double weight = automaton.lattice_weight;
      const double cost = weight * exit.cost + (1 - weight) * lattice_->case_costs[index];
      for (int32_t item = cells_[0]; item != kAbsent; item = items_[item].previous) {
        automaton.for_root(items_[item].state, [&](const Transition& t) {
          forest_->add(0, item, kAbsent, index, t.id, t.cost + cost);
        });
      }
    }
  }

  const Network* network_ = nullptr;
  std::string_view word_;
  const Lattice* lattice_ = nullptr;
  Forest* forest_ = nullptr;
  std::vector<Item> items_;
  std::vector<Joint> joints_;
  std::vector<CostTable::Place> rows_;  // by first and last node
  std::vector<int32_t> cells_;  // by first node: the last of the items that end at the current one
  std::vector<uint32_t> first_ending_at_;
};

}  // namespace fstmorph
