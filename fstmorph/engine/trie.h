// The analyser's transducer, packed into one run of bytes: a trie from each junction, and patterns.
//
// It starts with the number of roots and the offset of each; the junctions come first, and then the
// starts of the patterns. A state is a root's number or a node's offset. A node is one of:
//
//   a letter                                      the only way on; the next node follows it
//   tag, count (1 byte), letters, offsets         a branch of a trie
//   tag, count (2 bytes), letters, offsets, costs a state of a pattern
//
// If the tag says so, groups of arcs that read nothing follow: a label (3 bytes), its flags, a
// count, and that many ways, each a root (3 bytes) and a cost. Numbers are little-endian.
#pragma once

#include <cstring>

#include "transducer.h"

namespace fstmorph {

// Mirrored in fstmorph/archive/runtime.py.
enum LabelFlag : uint8_t { kEnding = 1, kGuessed = 2, kComplex = 4, kSpare = 8, kLastGroup = 128 };
enum NodeTag : uint8_t { kHasExits = 1, kBranchNode = 2, kPatternNode = 4, kFirstLetter = 8 };

template <class T>
T load(const uint8_t* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

struct Group {
  static constexpr uint32_t kHeader = 5, kWay = 7, kMask = 0xFFFFFF;
  const uint8_t* bytes;  // null after the last

  uint32_t label() const { return load<uint32_t>(bytes) & kMask; }
  uint8_t flags() const { return bytes[3]; }
  uint32_t size() const { return bytes[4]; }
  uint32_t target(uint32_t way) const { return load<uint32_t>(bytes + kHeader + way * kWay) & kMask; }
  float cost(uint32_t way) const { return load<float>(bytes + kHeader + way * kWay + 3); }
  Group next() const { return {flags() & kLastGroup ? nullptr : bytes + kHeader + size() * kWay}; }
};

struct Trie {
  using Node = const uint8_t*;
  static constexpr uint32_t kSmallestNode = 8;  // in bytes, but for a letter
  const uint8_t* data = nullptr;
  uint32_t size = 0;

  uint32_t roots() const { return data ? load<uint32_t>(data) : 0; }
  Node root(uint32_t number) const { return data + load<uint32_t>(data + 4 + 4 * number); }
  Node node(uint32_t state) const { return state < roots() ? root(state) : data + state; }

  static bool is_letter(Node node) { return *node >= kFirstLetter; }
  static bool is_pattern(Node node) { return !is_letter(node) && *node & kPatternNode; }

  // A small subtree is in one piece, and its cache lines can be on their way together.
  static void prefetch_subtree(Node node) {
    for (int line = 0; line < 3; ++line) prefetch(node + 64 * line);
  }

  // Where a byte leads in a trie; null if nowhere.
  Node step(Node node, uint8_t byte) const {
    if (is_letter(node)) return *node == byte ? node + 1 : nullptr;
    const uint32_t count = node[1];
#if defined(__SSE2__)
    if (count <= 32 && data + size - node >= 2 + 32) {  // all letters at once, with no branch to guess
      auto matches = [&](Node letters) -> uint64_t {
        const __m128i sixteen = _mm_loadu_si128(reinterpret_cast<const __m128i*>(letters));
        return _mm_movemask_epi8(_mm_cmpeq_epi8(sixteen, _mm_set1_epi8(byte)));
      };
      const uint32_t i = lowest(matches(node + 2) | matches(node + 18) << 16 | uint64_t(1) << 32);
      return i < count ? data + load<uint32_t>(node + 2 + count + 4 * i) : nullptr;
    }
#endif
    // Eight letters at a time. Offsets and a child follow them, so those bytes are there.
    constexpr uint64_t kOnes = 0x0101010101010101;
    for (uint32_t first = 0; first < count; first += 8) {
      const uint64_t others = load<uint64_t>(node + 2 + first) ^ kOnes * byte;
      const uint64_t zeros = (others - kOnes) & ~others & kOnes << 7;
      if (!zeros) continue;
      const uint32_t i = first + lowest(zeros) / 8;
      return i < count ? data + load<uint32_t>(node + 2 + count + 4 * i) : nullptr;
    }
    return nullptr;
  }

  // Calls `visit(byte, node, cost)` for the arcs that read `byte`, or any byte if that is 0.
  template <class Visit>
  void for_letters(Node node, uint8_t byte, Visit visit) const {
    if (is_letter(node)) {
      if (!byte || byte == *node) visit(*node, node + 1, 0.0f);
      return;
    }
    const bool weighted = is_pattern(node);
    const uint32_t count = weighted ? load<uint16_t>(node + 1) : node[1];
    const uint8_t *letters = node + 2 + weighted, *offsets = letters + count;
    auto found = byte ? static_cast<const uint8_t*>(std::memchr(letters, byte, count)) : letters;
    for (; found && found < offsets && (!byte || *found == byte); ++found) {
      const uint32_t i = found - letters;
      const float cost = weighted ? load<float>(offsets + 4 * (count + i)) : 0.0f;
      visit(*found, data + load<uint32_t>(offsets + 4 * i), cost);
    }
  }

  static Group exits(Node node) {
    if (is_letter(node) || !(*node & kHasExits)) return {nullptr};
    return {is_pattern(node) ? node + 3 + 9 * load<uint16_t>(node + 1) : node + 2 + 5 * node[1]};
  }

  struct Arc {
    uint32_t input, output, next;
    float weight;
  };

  // All arcs of a state, or those that read `byte`, where 0 is epsilon.
  std::vector<Arc> arcs(uint32_t state, int byte) const {
    std::vector<Arc> found;
    for (Group group = exits(node(state)); byte <= 0 && group.bytes; group = group.next()) {
      for (uint32_t way = 0; way < group.size(); ++way) {
        found.push_back({0, group.label(), group.target(way), group.cost(way)});
      }
    }
    if (byte == 0) return found;
    for_letters(node(state), std::max(byte, 0), [&](uint8_t letter, Node next, float cost) {
      found.push_back({letter, 0, uint32_t(next - data), cost});
    });
    return found;
  }
};

}  // namespace fstmorph
