// Small read-only transducers over bytes, laid out in flat arrays.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string_view>
#include <utility>
#include <vector>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace fstmorph {

constexpr float kNever = std::numeric_limits<float>::infinity();

// A set of bytes that may hold too many: it tells apart the letters a to z, and little else.
using ByteSet = uint32_t;
constexpr ByteSet kEndOfWord = 1;
inline ByteSet set_of(uint8_t byte) { return ByteSet(1) << byte % 32; }

inline void prefetch(const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address);
#endif
}

// The place of the lowest bit that is set, of which there must be one.
inline uint32_t lowest(uint64_t bits) {
#if defined(__GNUC__)
  return __builtin_ctzll(bits);
#else
  uint32_t place = 0;
  while (!(bits >> place & 1)) ++place;
  return place;
#endif
}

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

// A transducer with a table of where each state's arcs for each byte begin.
class IndexedTransducer : public Transducer {
 public:
  void index(const Transducer& fst) {
    static_cast<Transducer&>(*this) = fst;
    bounds_.clear();
    for (uint32_t state = 0; state < states; ++state) {
      for (uint32_t byte = 0, arc = first[state]; byte < kRow; ++byte) {
        while (arc < first[state + 1] && input[arc] < byte) ++arc;
        bounds_.push_back(arc);
      }
    }
  }

  std::pair<uint32_t, uint32_t> arcs(uint32_t state, uint8_t byte) const {
    return {bounds_[state * kRow + byte], bounds_[state * kRow + byte + 1]};
  }

  bool has_epsilons(uint32_t state) const { return bounds_[state * kRow + 1] != bounds_[state * kRow]; }

  // Whether the state has an arc for this byte, or one that reads nothing.
  bool may_read(uint32_t state, uint8_t byte) const {
    const uint32_t* row = &bounds_[state * kRow];
    return (row[1] - row[0]) | (row[byte + 1] - row[byte]);
  }

 private:
  static constexpr size_t kRow = 257;
  std::vector<uint32_t> bounds_;
};

}  // namespace fstmorph
