// Weigh the steps of one word by some of the features. A step is a reading after a path.
//
// Only differences between steps count, and one step is much like the one before. So a feature is
// looked up only where one of its attributes changes, and never if all steps agree in them.
#pragma once

#include "weights.h"

namespace fstmorph {

// All levels in one array, so that a slot is an index.
struct FlatScene {
  static constexpr uint32_t kNothing = kMemory * kSlotsPerLevel;  // always 0
  static constexpr uint32_t kOne = kLevels * kSlotsPerLevel, kCost = kOne + 1;
  static constexpr int32_t kFactorUnit = 64;
  uint32_t values[kCost + 1] = {};
  uint32_t varies[kLevels * kSlotsPerLevel] = {};  // not 0 if the steps differ in it

  struct Due {
    Weights::Search search;
    uint32_t feature;
    int32_t factor;
  };
  std::vector<Due> due;

  FlatScene() { values[kOne] = kFactorUnit; }
  uint32_t* level(Level level) { return values + level * kSlotsPerLevel; }

  // `row(i)` gives this level of each of `count` steps.
  template <class Row>
  void compare(Level level, uint32_t size, size_t count, Row row) {
    for (size_t first = 0; first < size; first += kBlock) {
      uint32_t differences[kBlock] = {};
      for (size_t other = 1; other < count; ++other) {
        const uint32_t *own = row(other) + first, *model = row(0) + first;
        for (size_t i = 0; i < kBlock; ++i) differences[i] |= own[i] ^ model[i];
      }
      std::copy_n(differences, kBlock, varies + level * kSlotsPerLevel + first);
    }
  }
};

struct Step : Scene {
  float score;
  int32_t cost;  // the reading's, in `kFactorUnit`s
  uint32_t reading, from;
  uint32_t end_of_due;
};

class Stage {
 public:
  static constexpr uint32_t kNarrow = 4, kWide = 6;  // numbers of slots that have a loop of their own

  bool is_full() const { return seeds_.size() == 64; }
  uint32_t width() const { return width_; }

  explicit Stage(uint32_t width) : width_(width) {}

  void add(const Program& program, const Feature& feature) {
    const uint64_t bit = uint64_t(1) << seeds_.size();
    seeds_.push_back(feature.seed);
    slots_.insert(slots_.end(), feature.slots.begin(), feature.slots.end());
    slots_.insert(slots_.end(), width_ - feature.slots.size(), FlatScene::kNothing);
    slots_.push_back(feature.scaled ? FlatScene::kCost : FlatScene::kOne);
    for (uint32_t slot : feature.slots) input(slot).needed_by |= bit;
    for (uint32_t slot : feature.slots) input(slot).users |= bit;
    if (feature.scaled) input(kReading * kSlotsPerLevel + program.reading_size).users |= bit;
  }

  // Adds to each step's score. The scene has the word level, and knows what varies.
  void weigh(const Weights& weights, FlatScene& scene, std::vector<Step>& steps) const {
    if (width_ == kNarrow) weigh<kNarrow>(weights.reader, scene, steps);
    else if (width_ == kWide) weigh<kWide>(weights.reader, scene, steps);
    else weigh<0>(weights.reader, scene, steps);
  }

 private:
  struct Input {
    uint16_t slot, level, place;
    uint64_t users, needed_by;  // a bit for each feature; the latter do not apply without a value
  };

  Input& input(uint32_t slot) {
    std::vector<Input>& inputs = slot < kSlotsPerLevel ? of_word_ : of_step_;
    for (Input& known : inputs) {
      if (known.slot == slot) return known;
    }
    auto is_lower = [&](const Input& known) { return known.slot < slot; };
    const Input added{uint16_t(slot), uint16_t(slot / kSlotsPerLevel), uint16_t(slot % kSlotsPerLevel), 0, 0};
    return *inputs.insert(std::find_if(inputs.begin(), inputs.end(), is_lower), added);
  }

  static uint64_t bits_if(bool condition, uint64_t bits) { return -uint64_t(condition) & bits; }

  template <uint32_t kWidth>
  void weigh(const Weights::Reader weights, FlatScene& scene, std::vector<Step>& steps) const {
    uint32_t* const values = scene.values;
    const Input* varying[kLevels * kSlotsPerLevel];
    size_t count = 0, of_path = 0;  // the reading's come last
    uint64_t changed = 0, never = 0, weighed = 0;
    for (const Input& input : of_step_) {
      const bool varies = scene.varies[input.slot];
      const uint32_t value = values[input.slot] = steps[0].levels[input.level][input.place];
      varying[count] = &input;
      count += varies;
      of_path += varies & (input.level != kReading);
      changed |= bits_if(varies, input.users);
      never |= bits_if(!varies & !value, input.needed_by);
    }
    if (!count) return;
    for (const Input& input : of_word_) never |= bits_if(!values[input.slot], input.needed_by);
    const uint32_t width = kWidth ? kWidth : width_;
    if (scene.due.size() < steps.size() * 64) scene.due.resize(steps.size() * 64);
    FlatScene::Due *const first = scene.due.data(), *out = first;
    uint32_t reading = UINT32_MAX;
    uint64_t absent_in_reading = 0;
    for (Step& step : steps) {
      auto take = [&](size_t first, size_t end, uint64_t absent) {
        for (size_t i = first; i < end; ++i) {
          const Input& input = *varying[i];
          const uint32_t value = step.levels[input.level][input.place];
          changed |= bits_if(std::exchange(values[input.slot], value) != value, input.users);
          absent |= bits_if(!value, input.needed_by);
        }
        return absent;
      };
      if (std::exchange(reading, step.reading) != step.reading) absent_in_reading = take(of_path, count, never);
      const uint64_t absent = take(0, of_path, absent_in_reading);
      values[FlatScene::kCost] = step.cost;
      // A feature that has ceased to apply is looked up once more: no weight has such a key.
      for (uint64_t due = changed & (weighed | ~absent); due; due &= due - 1) {
        const uint32_t feature = lowest(due);
        const uint16_t* slots = slots_.data() + feature * (width + 1);
        uint64_t key = seeds_[feature];
        for (uint32_t place = 0; place < width; ++place) key += term(place, values[slots[place]]);
        *out++ = {weights.begin(key), feature, int32_t(values[slots[width]])};
      }
      weighed = (weighed | changed) & ~absent;
      changed = 0;
      step.end_of_due = out - first;
    }
    // One loop over all, which leaves the sum so far with each.
    int32_t last[64] = {}, sum = 0;
    for (FlatScene::Due* due = first; due < out; ++due) {
      const int32_t weight = weights.finish(due->search) * due->factor;
      due->factor = sum += weight - std::exchange(last[due->feature], weight);
    }
    for (Step& step : steps) {
      step.score += (step.end_of_due ? first[step.end_of_due - 1].factor : 0) * (Table::kWeightUnit / FlatScene::kFactorUnit);
    }
  }

  uint32_t width_;
  std::vector<uint64_t> seeds_;  // by feature
  std::vector<uint16_t> slots_;  // by feature, `width_` of them and then that of its factor
  std::vector<Input> of_word_, of_step_;
};

}  // namespace fstmorph
