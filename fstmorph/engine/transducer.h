// Read-only transducers over bytes, laid out in flat arrays that a memory map can hold.
#pragma once

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <limits>
#include <string_view>
#include <utility>
#include <vector>

namespace fstmorph {

constexpr float kNever = std::numeric_limits<float>::infinity();

// The arcs of state s are first[s] up to first[s + 1], sorted by input; 0 is epsilon.
struct Transducer {
  const uint32_t* first = nullptr;
  const uint8_t* input = nullptr;
  const uint32_t* output = nullptr;
  const uint32_t* next = nullptr;
  const float* weight = nullptr;
  const float* final = nullptr;
  uint32_t states = 0;

  std::pair<uint32_t, uint32_t> arcs(uint32_t state, uint8_t byte) const {
    uint32_t low = first[state];
    const uint32_t end = first[state + 1];
    if (end - low > 8 && byte) {
      low = std::lower_bound(input + low, input + end, byte) - input;
    } else {
      while (low < end && input[low] < byte) ++low;
    }
    uint32_t high = low;
    while (high < end && input[high] == byte) ++high;
    return {low, high};
  }
};

// Mirrored in fstmorph/archive/runtime.py.
enum LabelFlag : uint8_t { kEnding = 1, kGuessed = 2, kComplex = 4, kSpare = 8 };

// What the parser must know of an output label. `kind` is a morph's state in the tree automaton,
// or an ending's row in the table of exit costs.
struct Label {
  float head_cost;
  uint16_t kind;
  uint8_t flags;
  uint8_t unused;
};

// Sorted spellings of constituents, each with a cost, and with four more in tenths: as the modifier
// of a plain and of a compound head, and as the head after a plain and after a compound modifier.
struct CostTable {
  static constexpr int32_t kMissing = -1;
  const uint32_t* offsets = nullptr;
  const char* text = nullptr;
  const float* costs = nullptr;
  const int8_t* joints = nullptr;  // archives of version 1 have none
  uint32_t size = 0;

  int32_t find(std::string_view key) const {
    uint32_t low = 0, high = size;
    while (low < high) {
      const uint32_t middle = (low + high) / 2;
      const int order = key.compare({text + offsets[middle], offsets[middle + 1] - offsets[middle]});
      if (order == 0) return middle;
      if (order < 0) high = middle; else low = middle + 1;
    }
    return kMissing;
  }

  float cost(int32_t row) const { return row == kMissing ? 0 : costs[row]; }
  float joint(int32_t row, int column) const { return row == kMissing ? 0 : 0.1f * joints[4 * row + column]; }
};

// The analyser. Its first states are the junctions, numbered so that every arc that reads nothing
// leads to a higher one: 0 is the start and the last is the end. A user's words are a second
// transducer with the same junctions, walked beside the first.
struct Network {
  static constexpr uint32_t kOverlay = 1u << 31;  // marks a state of the second transducer

  Transducer spelling, lexicon, overlay;
  const Label* labels = nullptr;
  const Label* overlay_labels = nullptr;
  uint32_t label_count = 0;
  uint32_t junctions = 0;
  uint32_t first_paradigm = 0;  // only endings leave the junctions from here on
  CostTable attested;
  float head_byte_cost = 0;  // of a head that is a compound

  // For each junction, the bytes that can be read next; bit 0 says that a word can end there.
  std::vector<std::bitset<256>> lookahead;

  void find_lookahead() {
    lookahead.assign(junctions, {});
    lookahead.back().set(0);
    for (uint32_t junction = junctions - 1; junction-- > 0;) {
      look(lexicon, junction, lookahead[junction]);
      if (overlay.states) look(overlay, junction, lookahead[junction]);
    }
  }

  void look(const Transducer& fst, uint32_t state, std::bitset<256>& bytes) const {
    for (uint32_t arc = fst.first[state]; arc < fst.first[state + 1]; ++arc) {
      if (fst.input[arc]) bytes.set(fst.input[arc]);
      else if (fst.next[arc] < junctions) bytes |= lookahead[fst.next[arc]];
      else look(fst, fst.next[arc], bytes);
    }
  }

  const Label& label(uint32_t id) const {
    return id < label_count ? labels[id] : overlay_labels[id - label_count];
  }
};

}  // namespace fstmorph
