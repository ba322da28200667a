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

  void compose(std::string_view word, const Transducer& spelling) {
    nodes.clear();
    arcs.clear();
    word_ = word;
    spelling_ = &spelling;
    seen_.assign((word.size() + 1) * spelling.states, kUnseen);
    visit(0, 0);
  }

 private:
  static constexpr int32_t kUnseen = -2, kDead = -1;

  int32_t visit(uint32_t position, uint32_t state) {
    int32_t& seen = seen_[position * spelling_->states + state];
    if (seen != kUnseen) return seen;
    seen = kDead;
    const size_t mine = pending_.size();
    follow(state, 0, position);
    const bool at_end = position == word_.size();
    if (!at_end) {
      // NUL is the transducer's epsilon, so it is read as a byte that UTF-8 never uses.
      const uint8_t byte = word_[position];
      follow(state, byte ? byte : 0xFF, position + 1);
    }
    const float final = spelling_->final[state];
    if (pending_.size() == mine && !(at_end && final < kNever)) return kDead;
    const bool in_character = !at_end && (word_[position] & 0xC0) == 0x80;
    const bool boundary = final < kNever && !in_character;
    const bool owes = !boundary && std::any_of(pending_.begin() + mine, pending_.end(), [&](auto& arc) {
      return arc.byte || nodes[arc.to].owes;
    });
    const uint32_t first = arcs.size();
    uint32_t shortest = at_end && final < kNever ? 0 : UINT32_MAX;
    ByteSet bytes = shortest ? 0 : kEndOfWord, next_bytes = 0;
    for (size_t i = mine; i < pending_.size(); ++i) {
      next_bytes = nodes[pending_[i].to].bytes;
      bytes |= pending_[i].byte ? set_of(pending_[i].byte) : next_bytes;
      shortest = std::min(shortest, nodes[pending_[i].to].shortest + (pending_[i].byte != 0));
    }
    const uint8_t only = pending_.size() == mine + 1 && !at_end ? pending_[mine].byte : 0;
    arcs.insert(arcs.end(), pending_.begin() + mine, pending_.end());
    pending_.resize(mine);
    nodes.push_back({first, uint32_t(arcs.size()), position, at_end ? final : kNever, shortest, bytes,
                     next_bytes, only, boundary, owes});
    return seen = nodes.size() - 1;
  }

  void follow(uint32_t state, uint8_t byte, uint32_t position) {
    for (auto [arc, end] = spelling_->arcs(state, byte); arc < end; ++arc) {
      const int32_t to = visit(position, spelling_->next[arc]);
      if (to == kDead) continue;
      pending_.push_back({uint32_t(to), spelling_->weight[arc], uint8_t(spelling_->output[arc])});
    }
  }

  std::string_view word_;
  const Transducer* spelling_ = nullptr;
  std::vector<int32_t> seen_;
  std::vector<Arc> pending_;
};

}  // namespace fstmorph
