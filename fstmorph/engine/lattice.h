// The morph lattice: a word's spellings composed with the analyser, one edge a morph.
#pragma once

#include <cstdint>
#include <vector>

#include "transducer.h"

namespace fstmorph {

struct Edge {
  uint32_t from, to, label;
  float cost;
};

// Nodes are in topological order, from the start (0) to the end; every edge is on a full path.
struct Lattice {
  struct Node {
    uint32_t position;  // in bytes
    uint32_t junction;
  };
  std::vector<Node> nodes;
  std::vector<Edge> edges;  // morphs, sorted by `to`
  std::vector<Edge> exits;  // endings
  std::vector<float> case_costs;  // by exit: the part of its cost that is for the word's capitals
  std::vector<uint32_t> guessed;  // the labels of the morphs that are guesses

  void clear() {
    nodes.clear();
    edges.clear();
    exits.clear();
    case_costs.clear();
    guessed.clear();
  }
};

struct Selection {
  const float* exit_costs = nullptr;  // by an ending's kind; kNever rules a word class out
  float beam = kNever;                // drop edges whose best path is this much worse than the best
  float guess_beam = kNever;          // the same for guessed morphs
  uint32_t most_edges = UINT32_MAX;   // narrow the beam until this many are left
  uint8_t required = 0, excluded = 0; // label flags that each morph must and must not have
  bool whole = true;                  // whether one listed morph may be the whole word
};

}  // namespace fstmorph
