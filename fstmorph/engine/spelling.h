// A word composed with the spelling transducer: every way that the lexicon may spell it.
#pragma once

#include <vector>

#include "transducer.h"

namespace fstmorph {

// An acyclic acceptor. Nodes are in reverse topological order: the start is the last.
class Spellings {
 public:
  struct Arc {
    uint32_t to;
    float cost;
    uint8_t byte;  // 0 where the input is skipped
  };
  struct Node {
    uint32_t first_arc, end_arc;
    uint32_t position;  // in bytes
    float final;        // the cost of stopping here, at the end of the word
    uint32_t shortest;  // the fewest bytes that are left to write
    ByteSet bytes, next_bytes;  // that can be written next; and after `only`
    uint8_t only;       // the byte of the one arc, if there is no other way on
    bool boundary;      // not in the middle of a replacement
    bool owes;          // in the middle of one that has yet to write
  };

  std::vector<Node> nodes;
  std::vector<Arc> arcs;

  void compose(std::string_view word, const IndexedTransducer& spelling) {
    nodes.clear();
    arcs.clear();
    visits_.clear();
    word_ = word;
    spelling_ = &spelling;
    last_visit_.assign(word.size() + 1, kNone);
    visit(0, 0);
  }

 private:
  static constexpr int32_t kNone = -1;
  static constexpr uint32_t kMany = UINT32_MAX;
  struct Visit {
    uint32_t state;
    int32_t node, previous;  // the visit before it at the same position
  };

  // NUL is the transducer's epsilon, so it is read as a byte that UTF-8 never uses.
  uint8_t byte_at(uint32_t position) const { return word_[position] ? word_[position] : 0xFF; }

  int32_t visit(uint32_t position, uint32_t state) {
    for (int32_t i = last_visit_[position]; i != kNone; i = visits_[i].previous) {
      if (visits_[i].state == state) return visits_[i].node;
    }
    const int32_t own = visits_.size();
    visits_.push_back({state, kNone, last_visit_[position]});
    last_visit_[position] = own;
    const uint32_t arc = only_arc(position, state);
    const int32_t node = arc == kMany ? branch(position, state) : pass(position, state, arc);
    return visits_[own].node = node;
  }

  // Most letters leave no choice, once the next is known: one arc reads them, and writes a byte.
  uint32_t only_arc(uint32_t position, uint32_t state) const {
    if (position + 1 >= word_.size() || spelling_->has_epsilons(state)) return kMany;
    uint32_t found = kMany, count = 0;
    for (auto [arc, end] = spelling_->arcs(state, byte_at(position)); arc < end; ++arc) {
      const bool goes_on = spelling_->may_read(spelling_->next[arc], byte_at(position + 1));
      count += goes_on;
      found = goes_on ? arc : found;
    }
    return count == 1 && spelling_->output[found] ? found : kMany;
  }

  bool is_boundary(uint32_t position, uint32_t state) const {
    const bool in_character = position < word_.size() && (word_[position] & 0xC0) == 0x80;
    return spelling_->final[state] < kNever && !in_character;
  }

  // What `branch` would make of one arc.
  int32_t pass(uint32_t position, uint32_t state, uint32_t arc) {
    const int32_t to = visit(position + 1, spelling_->next[arc]);
    if (to == kNone) return kNone;
    const uint8_t byte = spelling_->output[arc];
    const uint32_t first = arcs.size();
    const bool boundary = is_boundary(position, state);
    arcs.push_back({uint32_t(to), spelling_->weight[arc], byte});
    nodes.push_back({first, first + 1, position, kNever, nodes[to].shortest + 1, set_of(byte),
                     nodes[to].bytes, byte, boundary, !boundary});
    return nodes.size() - 1;
  }

  int32_t branch(uint32_t position, uint32_t state) {
    const size_t mine = pending_.size();
    const bool at_end = position == word_.size();
    for (uint32_t reads = 0; reads < 2u - at_end; ++reads) {
      const uint32_t next = position + reads;
      for (auto [arc, end] = spelling_->arcs(state, reads ? byte_at(position) : 0); arc < end; ++arc) {
        const uint32_t target = spelling_->next[arc];
        if (next < word_.size() && !spelling_->may_read(target, byte_at(next))) continue;
        if (const int32_t to = visit(next, target); to != kNone) {
          pending_.push_back({uint32_t(to), spelling_->weight[arc], uint8_t(spelling_->output[arc])});
        }
      }
    }
    const float final = spelling_->final[state];
    const bool ends = at_end && final < kNever;
    if (pending_.size() == mine && !ends) return kNone;
    Node node{uint32_t(arcs.size()), 0, position, ends ? final : kNever, ends ? 0 : UINT32_MAX,
              ends ? kEndOfWord : 0, 0, 0, is_boundary(position, state), false};
    for (size_t i = mine; i < pending_.size(); ++i) {
      const Arc& arc = arcs.emplace_back(pending_[i]);
      const Node& next = nodes[arc.to];
      node.next_bytes = next.bytes;
      node.bytes |= arc.byte ? set_of(arc.byte) : next.bytes;
      node.shortest = std::min(node.shortest, next.shortest + (arc.byte != 0));
      node.owes |= !node.boundary && (arc.byte || next.owes);
    }
    node.end_arc = arcs.size();
    if (pending_.size() == mine + 1 && !at_end) node.only = pending_[mine].byte;
    pending_.resize(mine);
    nodes.push_back(node);
    return nodes.size() - 1;
  }

  std::string_view word_;
  const IndexedTransducer* spelling_ = nullptr;
  std::vector<Visit> visits_;
  std::vector<int32_t> last_visit_;  // by position
  std::vector<Arc> pending_;
};

}  // namespace fstmorph
