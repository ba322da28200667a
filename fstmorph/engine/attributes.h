// What a tagger sees of a sentence, and how that becomes the keys of its weights.
//
// Every attribute is a number, and 0 means that it has no value. A slot names an attribute and its
// level: what must be known for it to have one.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <vector>

#include "transducer.h"

namespace fstmorph {

enum Level : uint32_t { kWord, kReading, kMemory, kStep, kLevels };
constexpr uint32_t kSlotsPerLevel = 256;
// The levels after the word's have a multiple of this many slots, so that their loops have no rest.
constexpr uint32_t kBlock = 8;

constexpr uint32_t kOutside = 1;  // every attribute of a word beyond the sentence's ends

// The attributes at hand, by level.
struct Scene {
  uint32_t* levels[kLevels];
  uint32_t& operator[](uint32_t slot) const {
    return levels[slot / kSlotsPerLevel][slot % kSlotsPerLevel];
  }
};

// A key is a seed plus one term for each attribute, so its terms can be summed level by level.
inline uint64_t term(uint32_t place, uint32_t value) {
  return (0x9E3779B97F4A7C15u + place * 0xD1B54A32D192ED02u) * value;
}

inline uint64_t scramble(uint64_t key) {
  key = (key ^ key >> 32) * 0xD6E8FEB86659FD93u;
  return key ^ key >> 32;
}

// From keys to small numbers. A cell holds 18 bits of its key and the number; 0 is an empty cell.
struct Table {
  static constexpr int kValueBits = 14, kLargest = (1 << (kValueBits - 1)) - 1;
  static constexpr float kWeightUnit = 1.0f / 256;  // where the numbers are weights
  const uint32_t* cells = nullptr;
  uint32_t size = 0;  // the last cell is empty, which ends every search

  static uint32_t home(uint64_t hash, uint32_t size) { return (hash >> 32) * (size - 1) >> 32; }

  int32_t get(uint64_t key) const {
    const uint64_t hash = scramble(key);
    const uint32_t check = uint32_t(hash) >> kValueBits;
    for (const uint32_t* cell = cells + home(hash, size); *cell; ++cell) {
      if (*cell >> kValueBits == check) return value_of(*cell);
    }
    return 0;
  }

  void prefetch(uint64_t key) const { fstmorph::prefetch(cells + home(scramble(key), size)); }

  static int32_t value_of(uint32_t cell) { return int32_t(cell << (32 - kValueBits)) >> (32 - kValueBits); }

  // Entries whose value is 0 need no cell. The rare one that would fill the last cell is lost.
  static std::vector<uint32_t> pack(const std::vector<std::pair<uint64_t, int32_t>>& entries) {
    std::vector<uint32_t> cells(entries.size() * 2 + 1024);
    for (auto [key, value] : entries) {
      const uint64_t hash = scramble(key);
      uint32_t place = home(hash, cells.size());
      while (cells[place]) ++place;
      if (!value || place + 1 == cells.size()) continue;
      const uint32_t bits = std::clamp(value, -kLargest, kLargest) & ((1u << kValueBits) - 1);
      cells[place] = uint32_t(hash) >> kValueBits << kValueBits | bits;
    }
    return cells;
  }
};

// An attribute of the word this far to the right, or to the left if `offset` is negative.
struct Neighbour {
  int32_t offset;
  uint32_t attribute;
};

// An attribute of the nearest or farthest later word that has it, short of one that has `stop`.
struct Lookout {
  uint32_t attribute, stop;
  bool farthest;
  uint32_t otherwise;
};

// Whether two attributes are equal (1) or not (2); or, with a seed, what the facts say of them.
struct Derived {
  uint32_t slot;
  uint64_t seed;
  std::vector<uint32_t> arguments;
};

// The places, within one level, of the attributes that a feature depends on.
using View = std::vector<uint32_t>;

// Attributes that get a weight together. It applies only where all of them have a value.
struct Feature {
  uint64_t seed;
  std::vector<uint32_t> slots;    // sorted by level
  std::vector<uint32_t> bounds;   // where each level's slots begin, and where the last end
  std::vector<Derived> derived;   // those of the step level among them
  uint32_t reading_view, memory_view;
  bool is_own;  // it sees nothing but the word and the reading
  bool scaled;  // the weight is multiplied by the reading's cost
};

struct Test {
  uint32_t slot;
  bool negated;
  std::vector<uint32_t> values;
};

// Puts the sum of an attribute and a value into the memory. One of the two is 0.
struct Assignment {
  uint32_t target, slot, value;
};

struct Update {
  std::vector<Test> tests;  // each with its values in order
  std::vector<Assignment> assignments;
};

// The set of a label's values, over the readings within `margin` of the word's best.
struct Summary {
  uint32_t place;
  double margin;
};

// The word level holds the word's number in the sentence, its neighbours' attributes and the
// lookouts. The reading level has the cost after the attributes. Each ends with its derived ones.
struct Program {
  uint32_t word_size, reading_size;  // the attributes that come with a word, and with a reading
  std::vector<uint32_t> sizes;       // by level
  std::vector<uint32_t> cost_steps;  // a reading's attribute `cost`, by its nats
  std::vector<Summary> summaries;
  std::vector<Derived> of_word;  // from a word's own attributes, to which they are added
  std::vector<Neighbour> neighbours;
  std::vector<Lookout> lookouts;
  std::vector<std::vector<Derived>> derived;  // by level
  std::vector<uint32_t> start;                // the memory before the first word
  std::vector<View> reading_views, memory_views;
  std::vector<Feature> features;
  std::vector<Update> updates;
  uint32_t anchor;  // the place in the memory that the search reports for each word
};

inline uint32_t compared(uint32_t a, uint32_t b) { return (!!a & !!b) * (1 + (a != b)); }

// False if one of the attributes has no value.
inline bool find_key(const Derived& one, const Scene& scene, uint64_t& key) {
  key = one.seed;
  for (uint32_t place = 0; place < one.arguments.size(); ++place) {
    if (!scene[one.arguments[place]]) return false;
    key += term(place, scene[one.arguments[place]]);
  }
  return true;
}

inline void derive(const Derived& one, const Table& facts, const Scene& scene) {
  uint64_t key;
  if (!one.seed) scene[one.slot] = compared(scene[one.arguments[0]], scene[one.arguments[1]]);
  else scene[one.slot] = find_key(one, scene, key) ? facts.get(key) + 1 : 0;  // "unknown" is a value too
}

inline void derive(const std::vector<Derived>& derived, const Table& facts, const Scene& scene) {
  for (const Derived& one : derived) derive(one, facts, scene);
}

// Adds the terms of a feature's slots of one level; false if one of them has no value.
inline bool add_terms(const Feature& feature, const Scene& scene, Level level, uint64_t& key) {
  for (uint32_t place = feature.bounds[level]; place < feature.bounds[level + 1]; ++place) {
    const uint32_t value = scene.levels[level][feature.slots[place] % kSlotsPerLevel];
    if (!value) return false;
    key += term(place, value);
  }
  return true;
}

}  // namespace fstmorph
