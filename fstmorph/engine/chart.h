// The intersection of a morph lattice with a weighted tree automaton.
#pragma once

#include <stdexcept>
#include <unordered_map>
#include <vector>

#include "forest.h"
#include "lattice.h"

namespace fstmorph {

// Mirrored in fstmorph/trees/automaton.py.
enum TransitionFlag : uint32_t { kAddsHead = 1, kAddsAttested = 2, kCompoundLeft = 4, kCompoundRight = 8 };
enum Question : int { kLeaf, kBranch, kRoot };

struct Transition {
  uint32_t id, state, flags;
  double cost;
};

// A binary tree automaton whose transitions are asked of Python once each, when first needed.
// Lexicalised automata are too large to write out.
class Automaton {
 public:
  using Transitions = std::vector<Transition>;
  int (*ask)(void* source, int question, uint32_t a, uint32_t b, Transitions* answer) = nullptr;
  void* source = nullptr;
  bool lexical = false;       // whether a leaf is asked for by its label or by its label's kind
  double lattice_weight = 1;  // how much the lattice's own costs count

  const Transitions& transitions(Question question, uint32_t a, uint32_t b = 0) {
    const uint64_t key = uint64_t(question) << 62 | uint64_t(a) << 31 | b;
    if (auto known = known_.find(key); known != known_.end()) return known->second;
    // Python may switch threads here: the map is touched only once the answer is whole.
    Transitions answer;
    if (ask(source, question, a, b, &answer) < 0) throw std::runtime_error("no transitions");
    return known_.emplace(key, std::move(answer)).first->second;
  }

 private:
  std::unordered_map<uint64_t, Transitions> known_;
};

// CKY over the lattice's nodes. An item is a state of the automaton between two nodes.
class Chart {
 public:
  Chart(const Network& network, std::string_view word, const Lattice& lattice, Automaton& automaton,
        Forest& forest)
      : network_(network), word_(word), lattice_(lattice), automaton_(automaton), forest_(forest) {}

  void fill() {
    const uint32_t size = lattice_.nodes.size();
    forest_.hyperedges.reserve(4 * lattice_.edges.size() + 8);
    forest_.last_into.reserve(4 * lattice_.edges.size() + 8);
    items_.reserve(4 * lattice_.edges.size() + 8);
    items_.push_back({});  // the goal
    rows_.assign(size * size, kUnknown);
    std::vector<size_t> first_ending_at(size + 1, 1);
    size_t edge = 0;
    for (uint32_t to = 0; to < size; ++to) {
      first_ending_at[to] = items_.size();
      cells_.assign(to, {kAbsent});
      for (; edge < lattice_.edges.size() && lattice_.edges[edge].to == to; ++edge) add_leaves(edge);
      for (uint32_t middle = to; middle-- > 1;) {
        for (int32_t right = cells_[middle].last; right != kAbsent; right = items_[right].previous) {
          for (size_t left = first_ending_at[middle]; left < first_ending_at[middle + 1]; ++left) {
            combine(left, right, middle, to);
          }
        }
      }
      if (to) add_roots(to);
    }
  }

 private:
  struct Item {
    uint32_t from, state;
    int32_t previous;  // in the same cell
    bool leaf;
    float head_cost;
  };
  struct Cell {
    int32_t last;
  };

  int32_t add_item(uint32_t from, uint32_t state, bool leaf, float head_cost) {
    items_.push_back({from, state, cells_[from].last, leaf, head_cost});
    return cells_[from].last = forest_.add_item();
  }

  // A leaf is an item of its own, since its cost as a head depends on its word.
  void add_leaves(size_t index) {
    const Edge& edge = lattice_.edges[index];
    const Label& label = network_.label(edge.label);
    for (const auto& t : automaton_.transitions(kLeaf, automaton_.lexical ? edge.label : label.kind)) {
      const int32_t item = add_item(edge.from, t.state, true, label.head_cost);
      forest_.add(item, kAbsent, kAbsent, index, t.id, t.cost + automaton_.lattice_weight * edge.cost);
    }
  }

  void combine(int32_t left, int32_t right, uint32_t middle, uint32_t to) {
    const uint32_t from = items_[left].from;
    for (const auto& t : automaton_.transitions(kBranch, items_[left].state, items_[right].state)) {
      double cost = t.cost;
      if (t.flags & kAddsHead) cost += items_[right].head_cost;
      const CostTable& table = network_.attested;
      if (t.flags & kAddsAttested) cost += table.cost(row(from, to));
      if (t.flags & kAddsHead && table.joints) {
        cost += table.joint(row(from, middle), bool(t.flags & kCompoundRight));
        cost += table.joint(row(middle, to), 2 + bool(t.flags & kCompoundLeft));
      }
      if (t.flags & kAddsHead && t.flags & kCompoundRight) {
        cost += network_.head_byte_cost * (lattice_.nodes[to].position - lattice_.nodes[middle].position);
      }
      int32_t item = cells_[from].last;
      while (item != kAbsent && (items_[item].leaf || items_[item].state != t.state)) {
        item = items_[item].previous;
      }
      if (item == kAbsent) item = add_item(from, t.state, false, 0);
      forest_.add(item, left, right, kAbsent, t.id, cost);
    }
  }

  // The table's row for the text between two nodes.
  int32_t row(uint32_t from, uint32_t to) {
    int32_t& found = rows_[from * lattice_.nodes.size() + to];
    if (found == kUnknown) {
      const uint32_t start = lattice_.nodes[from].position;
      found = network_.attested.find(word_.substr(start, lattice_.nodes[to].position - start));
    }
    return found;
  }

  void add_roots(uint32_t to) {
    for (size_t index = 0; index < lattice_.exits.size(); ++index) {
      const Edge& exit = lattice_.exits[index];
      if (exit.from != to) continue;
      // Capitals are part of the input, so they count in full for every model.
      const double weight = automaton_.lattice_weight;
      const double cost = weight * exit.cost + (1 - weight) * lattice_.case_costs[index];
      for (int32_t item = cells_[0].last; item != kAbsent; item = items_[item].previous) {
        for (const auto& t : automaton_.transitions(kRoot, items_[item].state)) {
          forest_.add(0, item, kAbsent, index, t.id, t.cost + cost);
        }
      }
    }
  }

  const Network& network_;
  const std::string_view word_;
  const Lattice& lattice_;
  Automaton& automaton_;
  Forest& forest_;
  static constexpr int32_t kUnknown = -2;
  std::vector<Item> items_;
  std::vector<int32_t> rows_;  // by first and last node
  std::vector<Cell> cells_;  // of the items that end at the current node, by their first node
};

inline void intersect(const Network& network, std::string_view word, const Lattice& lattice,
                      Automaton& automaton, Forest& forest) {
  Chart(network, word, lattice, automaton, forest).fill();
}

}  // namespace fstmorph
