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
    return ranking_.find(0, rank, found) ? write(found, pieces) : Derivation{};
  }

  // The trees within `margin` of the best, best first: each of one morph, and the best of the others
  // for each ending. None has a guess, unless the best has.
  void sketch(double margin, std::vector<Derivation>& derivations,
              std::vector<Piece>& pieces) {
    ranking_.goals(margin, goals_);
    const size_t first = derivations.size();
    bool admits_guesses = true;
    for (const Ranking::Derivation& goal : goals_) {
      const Hyperedge& h = forest.hyperedges[goal.hyperedge];
      auto alike = [&](const Derivation& other) { return other.ending == lattice.exits[h.edge].label; };
      const bool is_leaf = forest.hyperedges[forest.last_into[h.left]].left == kAbsent;
      if (!is_leaf && std::any_of(derivations.begin() + first, derivations.end(), alike)) continue;
      const Derivation found = write(goal, pieces);
      const bool guesses = std::any_of(pieces.begin() + found.first_piece, pieces.end(), [&](auto& piece) {
        return !piece.children && is_guessed(piece.label);
      });
      if (derivations.size() == first) admits_guesses = guesses;
      if (admits_guesses || !guesses) derivations.push_back(found);
    }
  }

  double total() {
    forest.inside<Log>(sums_);
    return sums_[0];
  }

 private:
  Derivation write(const Ranking::Derivation& found, std::vector<Piece>& pieces) {
    const Hyperedge& goal = forest.hyperedges[found.hyperedge];
    const uint32_t first = pieces.size();
    flatten(goal.left, found.left_rank, pieces);
    return {found.cost, goal.cost, 0, lattice.exits[goal.edge].label, first};
  }

  bool is_guessed(uint32_t label) const {
    return std::count(lattice.guessed.begin(), lattice.guessed.end(), label);
  }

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
  std::vector<Ranking::Derivation> goals_;
  std::vector<double> sums_;
};

struct Request {
  Selection selection;
  bool totals = false;  // whether each word's inside sum is wanted
  double margin = -1;   // from 0 up, ask for `Parse::sketch` in place of the best derivation
};

// The best derivations of many words, by the grammar's own weights.
class Batch {
 public:
  std::vector<Derivation> derivations;
  std::vector<Piece> pieces;

  size_t size() const { return words_.size(); }

  void clear() {
    words_.clear();
    text_.clear();
  }

  void add(const char* text, size_t size, const float* exit_costs) {
    words_.push_back({text_.size(), size, exit_costs});
    text_.append(text, size);
  }

  void run(const Network& network, const RuleTable& rules, Request request, Scratch& scratch) {
    derivations.clear();
    pieces.clear();
    for (const Word& word : words_) {
      request.selection.exit_costs = word.exit_costs;
      parse_.run(network, {text_.data() + word.start, word.size}, request.selection, rules, scratch);
      if (request.margin >= 0) {
        parse_.sketch(request.margin, derivations, pieces);
        continue;
      }
      derivations.push_back(parse_.derivation(0, pieces));
      if (request.totals) derivations.back().total = parse_.total();
    }
  }

 private:
  struct Word {
    size_t start, size;
    const float* exit_costs;
  };
  std::vector<Word> words_;
  std::string text_;
  Parse parse_;
};

}  // namespace fstmorph
