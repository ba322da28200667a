// Find a word's lattice. Listed morphs come first: what they cost rules out most of the guesses.
#pragma once

#include <tuple>

#include "lattice.h"
#include "network.h"
#include "spelling.h"

namespace fstmorph {

// Keeps its buffers from word to word, so each thread needs its own.
class Walker {
 public:
  void walk(const Network& network, std::string_view word, const Selection& selection,
            Lattice& lattice) {
    lattice.clear();
    network_ = &network;
    selection_ = selection;
    wanted_ = 0;
    for (uint8_t flags = 0; flags < kLabelKinds; ++flags) wanted_ |= is_wanted(flags) << flags;
    spellings_.compose(word, network.spelling);
    if (spellings_.nodes.empty()) return;
    word_ = word;
    bound_ = kNever;
    nodes_.clear();
    edges_.clear();
    guesses_.clear();
    waiting_.assign(spellings_.nodes.size(), kNone);
    Node& start = nodes_[node_at(spellings_.nodes.size() - 1, 0)];
    start.forward = start.handicapped = 0;
    sweep(false);
    if (!guesses_.empty()) sweep(true);
    prune(lattice);
  }

 private:
  static constexpr uint32_t kNone = UINT32_MAX, kLabelKinds = 2 * kSpare;
  using Place = Spellings::Node;
  struct Range {
    uint32_t first = 0, end = 0;
  };
  struct Node {
    uint32_t spelled, junction;
    uint32_t next;  // the node with the same place in the word and the next higher junction
    float forward = kNever, backward = kNever;
    float handicapped = kNever;  // the forward cost less the beam that the edge into it is allowed
    float left_at = kNever;      // the forward cost that its edges were found with
    uint32_t last_in = kNone, renamed = kNone;
    Range edges[2] = {};  // to listed morphs, and from the patterns of `guesses`
    Range guesses = {};
  };
  struct Found : Edge {
    uint32_t previous;  // into the same node
    uint8_t flags;
  };
  // A place in a pattern. It is followed while its cost is less than `slack` above the bound.
  struct Step {
    uint32_t spelled;
    Trie::Node node;
    float cost, slack;
  };

  // No edge leads backwards, so this visits the nodes in topological order.
  void sweep(bool guessing) {
    order_.clear();
    for (uint32_t spelled = spellings_.nodes.size(); spelled-- > 0;) {
      for (from_ = waiting_[spelled]; from_ != kNone; from_ = nodes_[from_].next) {
        order_.push_back(from_);
        if (nodes_[from_].handicapped > bound_) continue;
        if (nodes_[from_].forward < nodes_[from_].left_at) leave();
        if (guessing && nodes_[from_].guesses.first < nodes_[from_].guesses.end) guess();
      }
    }
  }

  // Find every morph that starts at the node, and put its guesses aside.
  void leave() {
    const uint32_t first = edges_.size(), first_guess = guesses_.size();
    nodes_[from_].left_at = nodes_[from_].forward;
    nodes_[from_].edges[0].first = first;
    is_guessing_ = false;
    start(nodes_[from_].spelled, 0);
    drain();
    nodes_[from_].edges[0].end = edges_.size();
    nodes_[from_].guesses = {first_guess, uint32_t(guesses_.size())};
  }

  void guess() {
    const uint32_t first = edges_.size();
    is_guessing_ = true;
    for (auto [i, end] = nodes_[from_].guesses; i < end; ++i) schedule(guesses_[i]);
    drain();
    nodes_[from_].edges[1] = {first, uint32_t(edges_.size())};
  }

  // Skipped input (a soft hyphen) belongs to the morph before it, so each reading is one path.
  template <class Visit>
  void for_skips(uint32_t spelled, Visit visit) const {
    const Place& place = spellings_.nodes[spelled];
    const bool is_fresh = spelled == nodes_[from_].spelled && from_ != 0;
    for (uint32_t i = place.first_arc; !place.only && i < place.end_arc; ++i) {
      const auto& arc = spellings_.arcs[i];
      if (!arc.byte && !(is_fresh && !spellings_.nodes[arc.to].owes)) visit(arc.to, arc.cost);
    }
  }

  void start(uint32_t spelled, float cost) {
    enter(spelled, nodes_[from_].junction, cost);
    for_skips(spelled, [&](uint32_t to, float more) { start(to, cost + more); });
  }

  void enter(uint32_t spelled, uint32_t root, float cost) {
    if (root < network_->junctions) {
      if (network_->overlay.data) expand(network_->overlay, network_->overlay.root(root), spelled, cost);
      return expand(network_->lexicon, network_->lexicon.root(root), spelled, cost);
    }
    const Network::Root& known = network_->roots[root];
    Step step{spelled, network_->lexicon.root(root), cost, selection_.beam};
    if (known.guesses) {
      if (selection_.excluded & kGuessed) return;
      step.slack = std::min(step.slack, selection_.guess_beam - known.floor);
    }
    if (known.guesses && !is_guessing_) guesses_.push_back(step);
    else schedule(step);
  }

  // Take the arcs of a trie's node that read nothing or a letter.
  void expand(const Trie& trie, Trie::Node node, uint32_t spelled, float cost) {
    take_exits(node, spelled, cost);
    const Place& place = spellings_.nodes[spelled];
    for (uint32_t i = place.first_arc; i < place.end_arc; ++i) {
      const auto& letter = spellings_.arcs[i];
      if (const Trie::Node next = letter.byte ? trie.step(node, letter.byte) : nullptr) {
        descend(trie, next, letter.to, cost + letter.cost);
      }
    }
  }

  // Read on in a loop for as long as the word offers no choice.
  void descend(const Trie& trie, Trie::Node node, uint32_t spelled, float cost) {
    for (const Place* place; (place = &spellings_.nodes[spelled])->only;) {
      const Trie::Node next = trie.step(node, place->only);
      if (next && next != node + 1) Trie::prefetch_subtree(next);
      if (*node == (kBranchNode | kHasExits)) take_exits(node, spelled, cost);
      if (!(node = next)) return;
      const auto& letter = spellings_.arcs[place->first_arc];
      spelled = letter.to;
      cost += letter.cost;
    }
    expand(trie, node, spelled, cost);
    for_skips(spelled, [&](uint32_t to, float more) { descend(trie, node, to, cost + more); });
  }

  void take_exits(Trie::Node node, uint32_t spelled, float cost) {
    const Place& place = spellings_.nodes[spelled];
    if (!Trie::exits(node).bytes) return;
    if (!place.only) {
      return take_exits(node, spelled, cost, [&](uint32_t root) { return can_go_on(place, root); });
    }
    const ByteSet* after = network_->after(place.only);
    take_exits(node, spelled, cost, [&, next = place.next_bytes](uint32_t root) {
      return after[root] & next && place.shortest <= network_->roots[root].longest;
    });
  }

  template <class Test>
  void take_exits(Trie::Node node, uint32_t spelled, float cost, Test goes_on) {
    const bool boundary = spellings_.nodes[spelled].boundary;
    for (Group group = Trie::exits(node); group.bytes; group = group.next()) {
      const uint32_t label = group.label();
      if (label && !(boundary && wanted_ >> group.flags() % kLabelKinds & 1)) continue;
      for (uint32_t way = 0, size = group.size(); way < size; ++way) {
        const uint32_t target = group.target(way);
        if (!goes_on(target)) continue;
        if (label) emit(spelled, target, label, group.flags(), cost + group.cost(way));
        else enter(spelled, target, cost + group.cost(way));
      }
    }
  }

  bool is_wanted(uint8_t flags) const {
    if (flags & kEnding) return true;
    if (flags & selection_.excluded || ~flags & selection_.required) return false;
    return !(flags & kSpare) || selection_.excluded & kComplex;  // it stands in for a complex word
  }

  bool can_go_on(const Place& place, uint32_t number) const {
    const Network::Root& root = network_->roots[number];
    if (place.shortest > root.longest || !(place.bytes & root.bytes)) return false;
    if (place.final < kNever && root.bytes & kEndOfWord) return true;
    for (uint32_t i = place.first_arc; i < place.end_arc; ++i) {
      const auto& arc = spellings_.arcs[i];
      if (!arc.byte || network_->after(arc.byte)[number] & spellings_.nodes[arc.to].bytes) return true;
    }
    return false;
  }

  void schedule(const Step& next) {
    if (nodes_[from_].forward + next.cost > bound_ + next.slack) return;
    for (Step& step : agenda_) {
      if (step.spelled == next.spelled && step.node == next.node) {
        step.cost = std::min(step.cost, next.cost);
        step.slack = std::max(step.slack, next.slack);
        return;
      }
    }
    agenda_.push_back(next);
  }

  // Follow the patterns from left to right, so that equal steps meet. There are few at a time.
  void drain() {
    while (!agenda_.empty()) {
      auto earliest = std::max_element(agenda_.begin(), agenda_.end(),
                                       [](auto& a, auto& b) { return a.spelled < b.spelled; });
      const Step step = *earliest;
      *earliest = agenda_.back();
      agenda_.pop_back();
      take_exits(step.node, step.spelled, step.cost);
      const Place& place = spellings_.nodes[step.spelled];
      for (uint32_t i = place.first_arc; i < place.end_arc; ++i) {
        const auto& letter = spellings_.arcs[i];
        if (!letter.byte) continue;
        network_->lexicon.for_letters(step.node, letter.byte, [&](uint8_t, Trie::Node next, float cost) {
          schedule({letter.to, next, step.cost + letter.cost + cost, step.slack});
        });
      }
      for_skips(step.spelled, [&](uint32_t to, float more) {
        schedule({to, step.node, step.cost + more, step.slack});
      });
    }
  }

  // A low estimate of what further morphs over this many bytes will cost. Less than any beam's
  // width, so that it never drops a path that is no dearer than the bound.
  float outlook(size_t bytes) const {
    return std::min({2.0f + 0.5f * bytes, 8.0f, selection_.beam, selection_.guess_beam});
  }

  float exit_cost(uint32_t ending) const { return selection_.exit_costs[network_->labels[ending].morph]; }

  // The cost of ending the word with exactly its remaining letters after this junction.
  float cost_to_end(uint32_t position, uint32_t junction) const {
    Trie::Node node = network_->lexicon.root(junction);
    for (uint8_t byte : word_.substr(position)) {
      if (!(node = network_->lexicon.step(node, byte ? byte : 0xFF))) return kNever;
    }
    const Group group = Trie::exits(node);
    return group.bytes ? group.cost(0) + exit_cost(group.label()) : kNever;
  }

  uint32_t node_at(uint32_t spelled, uint32_t junction) {
    uint32_t before = kNone, node = waiting_[spelled];
    for (; node != kNone && nodes_[node].junction < junction; node = nodes_[node].next) before = node;
    if (node != kNone && nodes_[node].junction == junction) return node;
    nodes_.push_back({spelled, junction, node});
    return (before == kNone ? waiting_[spelled] : nodes_[before].next) = nodes_.size() - 1;
  }

  void emit(uint32_t spelled, uint32_t junction, uint32_t label, uint8_t flags, float cost) {
    const bool is_last = junction >= network_->first_paradigm;
    if (flags & kEnding) {
      cost += spellings_.nodes[spelled].final + exit_cost(label);
      if (cost == kNever) return;
      spelled = 0;  // all words end in one node
    } else if (!selection_.whole && from_ == 0 && is_last && !(flags & kGuessed)) {
      return;
    }
    const float arrival = nodes_[from_].forward + cost;
    const uint32_t position = spellings_.nodes[spelled].position;
    float beam = flags & kGuessed ? selection_.guess_beam : selection_.beam;
    if (!is_last) beam -= outlook(word_.size() - position);
    if (arrival - beam > bound_) return;
    if (is_last && !(flags & kEnding) && arrival < bound_) {
      bound_ = std::min(bound_, arrival + cost_to_end(position, junction));
    }
    const uint32_t to = node_at(spelled, junction), first = nodes_[from_].edges[0].first;
    Node& target = nodes_[to];
    target.forward = std::min(target.forward, arrival);
    target.handicapped = std::min(target.handicapped, arrival - beam);
    for (uint32_t i = target.last_in; i != kNone && i >= first; i = edges_[i].previous) {
      if (edges_[i].label == label && edges_[i].from == from_) {
        edges_[i].cost = std::min(edges_[i].cost, cost);
        return;
      }
    }
    if (label < network_->label_count) prefetch(network_->labels + label);
    edges_.push_back({{from_, to, label, cost}, target.last_in, flags});
    target.last_in = edges_.size() - 1;
  }

  template <class Visit>
  void for_edges(const Node& node, Visit visit) const {
    for (auto [first, end] : node.edges) {
      for (uint32_t i = first; i < end; ++i) visit(i, edges_[i]);
    }
  }

  // Keep the edges that lie on a full path within the beam.
  void prune(Lattice& lattice) {
    const uint32_t last = order_.back();
    if (nodes_[last].junction != network_->junctions - 1) return;
    nodes_[last].backward = 0;
    for (auto number = order_.rbegin(); number != order_.rend(); ++number) {
      Node& node = nodes_[*number];
      for_edges(node, [&](uint32_t, const Found& edge) {
        node.backward = std::min(node.backward, edge.cost + nodes_[edge.to].backward);
      });
    }
    const float best = nodes_[0].backward;
    if (best == kNever) return;
    kept_.clear();
    for (uint32_t number : order_) {
      if (nodes_[number].backward == kNever) continue;
      for_edges(nodes_[number], [&](uint32_t i, const Found& edge) {
        const float loss = nodes_[number].forward + edge.cost + nodes_[edge.to].backward - best;
        if (loss == kNever || loss > selection_.beam) return;
        if (loss <= selection_.guess_beam || !(edge.flags & kGuessed)) kept_.push_back({loss, i});
      });
    }
    if (kept_.size() > selection_.most_edges) {
      std::stable_sort(kept_.begin(), kept_.end(), [](auto& a, auto& b) { return a.first < b.first; });
      size_t size = selection_.most_edges;
      while (size < kept_.size() && kept_[size].first < 0.01f) ++size;  // never cut the best path
      kept_.resize(size);
    }
    write(lattice);
  }

  void write(Lattice& lattice) {
    for (auto [loss, i] : kept_) {
      const Found& edge = edges_[i];
      nodes_[edge.from].renamed = nodes_[edge.to].renamed = 0;
      if (edge.label < network_->label_count && !(edge.flags & kEnding)) {
        prefetch(network_->morphs + network_->labels[edge.label].morph);
      }
    }
    for (uint32_t node : order_) {
      if (nodes_[node].renamed == kNone) continue;
      nodes_[node].renamed = lattice.nodes.size();
      lattice.nodes.push_back({spellings_.nodes[nodes_[node].spelled].position, nodes_[node].junction});
    }
    for (auto [loss, i] : kept_) {
      const Found& edge = edges_[i];
      (edge.flags & kEnding ? lattice.exits : lattice.edges)
          .push_back({nodes_[edge.from].renamed, nodes_[edge.to].renamed, edge.label, edge.cost});
      if (edge.flags & kGuessed) lattice.guessed.push_back(edge.label);
      if (edge.flags & kEnding) lattice.case_costs.push_back(exit_cost(edge.label));
    }
    std::sort(lattice.edges.begin(), lattice.edges.end(), [](const Edge& a, const Edge& b) {
      return std::tie(a.to, a.from, a.label) < std::tie(b.to, b.from, b.label);
    });
  }

  const Network* network_ = nullptr;
  Selection selection_;
  Spellings spellings_;
  std::vector<Node> nodes_;
  std::vector<Found> edges_;
  std::vector<uint32_t> waiting_, order_;
  std::vector<Step> agenda_, guesses_;
  std::vector<std::pair<float, uint32_t>> kept_;
  uint32_t from_ = 0;
  uint32_t wanted_ = 0;  // a bit for each combination of a label's flags
  bool is_guessing_ = false;
  std::string_view word_;
  float bound_ = kNever;  // the cost of a full path found so far: nothing far behind it is followed
};

}  // namespace fstmorph
