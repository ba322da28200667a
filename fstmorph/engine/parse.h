// One word from its bytes to its derivations, with no call to Python.
#pragma once

#include <string>

#include "chart.h"
#include "walker.h"

namespace fstmorph {

// A node of a derivation. Its children are the `children` subtrees that follow it.
struct Piece {
  uint32_t children, transition;
  double cost;
  uint32_t start, end;       // in characters
  uint32_t label, junction;  // of a leaf
};

struct Derivation {
  double cost = kNever;  // if there is none
  double exit_cost = 0, total = 0;
  uint32_t ending = 0, first_piece = 0;
};

// What one caller needs while it parses.
struct Scratch {
  Walker walker;
  Chart chart;
};

class Parse {
 public:
  Lattice lattice;
  Forest forest;

  template <class Automaton>
  void run(const Network& network, std::string_view word, const Selection& selection,
           Automaton& automaton, Scratch& scratch) {
    word_ = word;
    scratch.walker.walk(network, word_, selection, lattice);
    scratch.chart.fill(network, word_, lattice, automaton, forest);
    ranking_.start(forest);
  }

  // The tree of this rank, whose nodes are added to `pieces`.
  Derivation derivation(uint32_t rank, std::vector<Piece>& pieces) {
    Ranking::Derivation found;
    if (!ranking_.find(0, rank, found)) return {};
    const Hyperedge& goal = forest.hyperedges[found.hyperedge];
    const uint32_t first = pieces.size();
    flatten(goal.left, found.left_rank, pieces);
    return {found.cost, goal.cost, 0, lattice.exits[goal.edge].label, first};
  }

  double total() {
    forest.inside<Log>(sums_);
    return sums_[0];
  }

 private:
  // Returns how many subtrees it has added: two if the item only gathers them.
  uint32_t flatten(int32_t item, uint32_t rank, std::vector<Piece>& pieces) {
    Ranking::Derivation found;
    ranking_.find(item, rank, found);
    const Hyperedge& h = forest.hyperedges[found.hyperedge];
    if (h.left == kAbsent) {
      const Edge& edge = lattice.edges[h.edge];
      const uint32_t junction = lattice.nodes[edge.from].junction;
      pieces.push_back({0, h.transition, h.cost, offset(edge.from), offset(edge.to), edge.label, junction});
      return 1;
    }
    const size_t own = pieces.size();
    if (h.edge != kGathers) pieces.emplace_back();
    uint32_t children = flatten(h.left, found.left_rank, pieces);
    children += flatten(h.right, found.right_rank, pieces);
    if (h.edge == kGathers) return children;
    pieces[own] = {children, h.transition, h.cost, pieces[own + 1].start, pieces.back().end, 0, 0};
    return 1;
  }

  // A node's place in characters: the bytes before it that continue none.
  uint32_t offset(uint32_t node) const {
    return std::count_if(word_.begin(), word_.begin() + lattice.nodes[node].position,
                         [](char byte) { return (byte & 0xC0) != 0x80; });
  }

  std::string word_;
  Ranking ranking_;
  std::vector<double> sums_;
};

// The best derivations of many words, by the grammar's own weights.
class Batch {
 public:
  struct Word {
    std::string_view text;
    const float* exit_costs;
  };
  std::vector<Word> words;
  std::vector<Derivation> derivations;
  std::vector<Piece> pieces;

  void run(const Network& network, const RuleTable& rules, Selection selection, bool totals,
           Scratch& scratch) {
    derivations.clear();
    pieces.clear();
    for (const Word& word : words) {
      selection.exit_costs = word.exit_costs;
      parse_.run(network, word.text, selection, rules, scratch);
      derivations.push_back(parse_.derivation(0, pieces));
      if (totals) derivations.back().total = parse_.total();
    }
  }

 private:
  Parse parse_;
};

}  // namespace fstmorph
