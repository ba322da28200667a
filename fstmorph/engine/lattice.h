// The morph lattice: a word's spellings composed with the analyser, one edge a morph.
#pragma once

#include <tuple>
#include <vector>

#include "spelling.h"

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
};

struct Selection {
  const float* exit_costs = nullptr;  // by an ending's kind; kNever rules a word class out
  float beam = kNever;                // drop edges whose best path is this much worse than the best
  float guess_beam = kNever;          // the same for guessed morphs
  uint32_t most_edges = UINT32_MAX;   // narrow the beam until this many are left
  uint8_t required = 0, excluded = 0; // label flags that each morph must and must not have
  bool whole = true;                  // whether one listed morph may be the whole word
};

// Keeps its buffers from word to word. It calls no Python, so the GIL guards a shared one.
class Walker {
 public:
  void walk(const Network& network, std::string_view word, const Selection& selection,
            Lattice& lattice) {
    network_ = &network;
    selection_ = &selection;
    spellings_.compose(word, network.spelling);
    if (spellings_.nodes.empty()) return;
    word_ = word;
    bound_ = kNever;
    nodes_.clear();
    edges_.clear();
    order_.clear();
    waiting_.assign(spellings_.nodes.size(), kNone);
    Node& start = nodes_[node_at(spellings_.nodes.size() - 1, 0)];
    start.forward = start.handicapped = 0;
    // No edge leads backwards, so this visits the nodes in topological order.
    for (uint32_t spelled = spellings_.nodes.size(); spelled-- > 0;) {
      for (uint32_t node = waiting_[spelled]; node != kNone; node = nodes_[node].next) {
        order_.push_back(node);
        if (nodes_[node].handicapped <= bound_) leave(node);
      }
    }
    prune(lattice);
  }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;
  struct Node {
    uint32_t spelled, junction;
    uint32_t next;  // the node with the same place in the word and the next higher junction
    float forward, backward;
    float handicapped;  // the forward cost less the beam that the edge into the node is allowed
    uint32_t renamed;
  };
  struct Step {
    uint32_t spelled, state;
    float cost;
  };

  // A low estimate of what further morphs over this many bytes will cost. Less than any beam's
  // width, so that it never drops a path that is no dearer than the bound.
  float outlook(size_t bytes) const {
    return std::min({2.0f + 0.5f * bytes, 8.0f, selection_->beam, selection_->guess_beam});
  }

  // Whether anything can follow this junction at this place in the word.
  bool can_go_on(const Spellings::Node& place, uint32_t junction) const {
    const auto& bytes = network_->lookahead[junction];
    if (place.final < kNever && bytes[0]) return true;
    for (uint32_t i = place.first_arc; i < place.end_arc; ++i) {
      const uint8_t byte = spellings_.arcs[i].byte;
      if (!byte || bytes[byte]) return true;
    }
    return false;
  }

  uint32_t node_at(uint32_t spelled, uint32_t junction) {
    uint32_t before = kNone, node = waiting_[spelled];
    for (; node != kNone && nodes_[node].junction < junction; node = nodes_[node].next) before = node;
    if (node != kNone && nodes_[node].junction == junction) return node;
    nodes_.push_back({spelled, junction, node, kNever, kNever, kNever, kNone});
    return (before == kNone ? waiting_[spelled] : nodes_[before].next) = nodes_.size() - 1;
  }

  // Find every morph that starts at this node.
  void leave(uint32_t node) {
    from_ = node;
    first_edge_ = edges_.size();
    const uint32_t origin = nodes_[node].spelled;
    agenda_.push_back({origin, nodes_[node].junction, 0});
    while (!agenda_.empty()) {
      // Steps go from left to right, so that equal ones meet. Those that have cost nothing go
      // first: they find the listed words, whose bound then stops the patterns early.
      auto earliest = std::min_element(agenda_.begin(), agenda_.end(), [](auto& a, auto& b) {
        return std::make_tuple(a.cost > 0, b.spelled) < std::make_tuple(b.cost > 0, a.spelled);
      });
      const Step step = *earliest;
      *earliest = agenda_.back();
      agenda_.pop_back();
      if (nodes_[node].forward + step.cost > bound_ + selection_->beam) continue;
      expand(step.spelled, step.state, step.cost);
      // Skipped input (a soft hyphen) belongs to the morph before it, so each reading is one path.
      const bool is_fresh = step.spelled == origin && node != 0;
      const auto& place = spellings_.nodes[step.spelled];
      for (uint32_t i = place.first_arc; i < place.end_arc; ++i) {
        const auto& arc = spellings_.arcs[i];
        if (arc.byte || (is_fresh && !spellings_.nodes[arc.to].owes)) continue;
        schedule(arc.to, step.state, step.cost + arc.cost);
      }
    }
  }

  void expand(uint32_t spelled, uint32_t state, float cost) {
    const uint32_t mark = state & Network::kOverlay;
    const Transducer& fst = mark ? network_->overlay : network_->lexicon;
    if (state < network_->junctions && network_->overlay.states) {
      expand(spelled, state | Network::kOverlay, cost);
    }
    state &= ~Network::kOverlay;
    const auto& place = spellings_.nodes[spelled];
    for (uint32_t arc = fst.first[state]; arc < fst.first[state + 1] && !fst.input[arc]; ++arc) {
      const uint32_t next = fst.next[arc];
      if (next < network_->junctions && !can_go_on(place, next)) continue;
      if (!fst.output[arc]) {
        expand(spelled, next | mark, cost + fst.weight[arc]);
      } else if (place.boundary) {
        emit(spelled, next, fst.output[arc], cost + fst.weight[arc]);
      }
    }
    for (uint32_t i = place.first_arc; i < place.end_arc; ++i) {
      const auto& letter = spellings_.arcs[i];
      if (!letter.byte) continue;
      for (auto [arc, end] = fst.arcs(state, letter.byte); arc < end; ++arc) {
        run(fst, mark, letter.to, fst.next[arc], cost + letter.cost + fst.weight[arc]);
      }
    }
  }

  // Read on for as long as neither the word nor the trie offers a choice.
  void run(const Transducer& fst, uint32_t mark, uint32_t spelled, uint32_t state, float cost) {
    for (;;) {
      const auto& place = spellings_.nodes[spelled];
      if (place.end_arc - place.first_arc != 1 || !fst.input[fst.first[state]]) break;
      const auto& letter = spellings_.arcs[place.first_arc];
      if (!letter.byte) break;
      const auto [arc, end] = fst.arcs(state, letter.byte);
      if (arc == end) return;
      if (end - arc > 1) break;
      spelled = letter.to;
      state = fst.next[arc];
      cost += letter.cost + fst.weight[arc];
    }
    schedule(spelled, state | mark, cost);
  }

  // The cost of ending the word with exactly its remaining letters after this junction.
  float cost_to_end(uint32_t position, uint32_t state) const {
    const Transducer& fst = network_->lexicon;
    for (uint8_t byte : word_.substr(position)) {
      const auto [arc, end] = fst.arcs(state, byte ? byte : 0xFF);
      if (arc == end) return kNever;
      state = fst.next[arc];
    }
    const auto [arc, end] = fst.arcs(state, 0);
    if (arc == end) return kNever;
    return fst.weight[arc] + selection_->exit_costs[network_->label(fst.output[arc]).kind];
  }

  void schedule(uint32_t spelled, uint32_t state, float cost) {
    for (Step& step : agenda_) {
      if (step.spelled == spelled && step.state == state) {
        step.cost = std::min(step.cost, cost);
        return;
      }
    }
    agenda_.push_back({spelled, state, cost});
  }

  void emit(uint32_t spelled, uint32_t junction, uint32_t id, float cost) {
    const Label& label = network_->label(id);
    if (label.flags & kEnding) {
      cost += spellings_.nodes[spelled].final + selection_->exit_costs[label.kind];
      if (cost == kNever) return;
      spelled = 0;  // all words end in one node
    } else if (label.flags & selection_->excluded || ~label.flags & selection_->required) {
      return;
    } else if (label.flags & kSpare && !(selection_->excluded & kComplex)) {
      return;  // it stands in for a listed complex word
    } else if (!selection_->whole && from_ == 0 && junction >= network_->first_paradigm &&
               !(label.flags & kGuessed)) {
      return;
    }
    const float arrival = nodes_[from_].forward + cost;
    const uint32_t position = spellings_.nodes[spelled].position;
    float beam = label.flags & kGuessed ? selection_->guess_beam : selection_->beam;
    if (junction < network_->first_paradigm) beam -= outlook(word_.size() - position);
    if (arrival - beam > bound_) return;
    if (junction >= network_->first_paradigm && !(label.flags & kEnding)) {
      bound_ = std::min(bound_, arrival + cost_to_end(position, junction));
    }
    const uint32_t to = node_at(spelled, junction);
    nodes_[to].forward = std::min(nodes_[to].forward, arrival);
    nodes_[to].handicapped = std::min(nodes_[to].handicapped, arrival - beam);
    for (size_t i = edges_.size(); i-- > first_edge_;) {
      if (edges_[i].to == to && edges_[i].label == id) {
        edges_[i].cost = std::min(edges_[i].cost, cost);
        return;
      }
    }
    edges_.push_back({from_, to, id, cost});
  }

  bool is(const Edge& edge, LabelFlag flag) const {
    return network_->label(edge.label).flags & flag;
  }

  // Keep the edges that lie on a full path within the beam. `edges_` is in topological order.
  void prune(Lattice& lattice) {
    const uint32_t last = order_.back();
    if (nodes_[last].junction != network_->junctions - 1) return;
    nodes_[last].backward = 0;
    for (auto edge = edges_.rbegin(); edge != edges_.rend(); ++edge) {
      float& backward = nodes_[edge->from].backward;
      backward = std::min(backward, edge->cost + nodes_[edge->to].backward);
    }
    const float best = nodes_[0].backward;
    if (best == kNever) return;
    kept_.clear();
    for (uint32_t i = 0; i < edges_.size(); ++i) {
      const Edge& edge = edges_[i];
      const float loss = nodes_[edge.from].forward + edge.cost + nodes_[edge.to].backward - best;
      if (loss == kNever || loss > selection_->beam) continue;
      if (loss > selection_->guess_beam && is(edge, kGuessed)) continue;
      kept_.push_back({loss, i});
    }
    if (kept_.size() > selection_->most_edges) {
      std::sort(kept_.begin(), kept_.end());
      size_t size = selection_->most_edges;
      while (size < kept_.size() && kept_[size].first < 0.01f) ++size;  // never cut the best path
      kept_.resize(size);
    }
    for (auto [loss, i] : kept_) nodes_[edges_[i].from].renamed = nodes_[edges_[i].to].renamed = 0;
    for (uint32_t node : order_) {
      if (nodes_[node].renamed == kNone) continue;
      nodes_[node].renamed = lattice.nodes.size();
      lattice.nodes.push_back({spellings_.nodes[nodes_[node].spelled].position, nodes_[node].junction});
    }
    for (auto [loss, i] : kept_) {
      const Edge& edge = edges_[i];
      (is(edge, kEnding) ? lattice.exits : lattice.edges)
          .push_back({nodes_[edge.from].renamed, nodes_[edge.to].renamed, edge.label, edge.cost});
      if (is(edge, kEnding)) {
        lattice.case_costs.push_back(selection_->exit_costs[network_->label(edge.label).kind]);
      }
    }
    std::sort(lattice.edges.begin(), lattice.edges.end(), [](const Edge& a, const Edge& b) {
      return std::tie(a.to, a.from, a.label) < std::tie(b.to, b.from, b.label);
    });
  }

  const Network* network_ = nullptr;
  const Selection* selection_ = nullptr;
  Spellings spellings_;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  std::vector<uint32_t> waiting_, order_;
  std::vector<Step> agenda_;
  std::vector<std::pair<float, uint32_t>> kept_;
  uint32_t from_ = 0;
  size_t first_edge_ = 0;
  std::string_view word_;
  float bound_ = kNever;  // the cost of a full path found so far: nothing far behind it is followed
};

}  // namespace fstmorph
