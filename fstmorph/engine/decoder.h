// Choose each word's reading, by a beam search that drops what is far behind as early as it can.
//
// Features come in four rounds: those that see the word alone, which are weighed once for all its
// tokens; those that see its neighbours too; the short ones of those that see a path's memory,
// which say how well a reading fits the path; and the rest.
#pragma once

#include <cmath>
#include <tuple>

#include "stage.h"
#include "updater.h"
#include "words.h"

namespace fstmorph {

// A trained model, laid out for the search. Threads may share one.
struct Tagger {
  Program program;
  Table facts;
  Weights weights;
  Updater updater;
  std::vector<Stage> own, around, fitting, along;

  void prepare(const Table& table) {
    weights.copy(table);
    updater = Updater(program);
    std::vector<const Feature*> features;
    for (const Feature& feature : program.features) features.push_back(&feature);
    std::stable_sort(features.begin(), features.end(), [](auto a, auto b) { return a->slots.size() < b->slots.size(); });
    for (const Feature* feature : features) {
      const uint32_t size = feature->slots.size();
      const bool remembers = feature->bounds[kMemory] < size;
      const bool fits = size <= 2 || (size <= Stage::kNarrow && !feature->derived.empty());
      std::vector<Stage>& round = feature->is_own ? own : !remembers ? around : fits ? fitting : along;
      const uint32_t width = size <= Stage::kNarrow ? Stage::kNarrow : std::max(size, Stage::kWide);
      if (round.empty() || round.back().is_full() || round.back().width() < width) round.emplace_back(width);
      round.back().add(program, *feature);
    }
  }
};

struct Choice {
  uint32_t reading;
  uint32_t anchor;  // what the memory held before the word
};

// Keeps its buffers from sentence to sentence, so each thread needs its own.
class Decoder {
 public:
  // Weigh a word's readings by themselves, drop the hopeless, and put like ones side by side.
  void prepare(const Tagger& tagger, Word& word) {
    const Program& program = tagger.program;
    uint32_t* out = scene_.level(kWord) + 1;
    for (auto [offset, attribute] : program.neighbours) *out++ = word.attributes[attribute];
    std::stable_sort(word.readings.begin(), word.readings.end(), [](const Reading& a, const Reading& b) {
      const auto &first = a.kind->attributes, &second = b.kind->attributes;
      const uint32_t skipped = Reading::kCostPlace + 1;
      return std::lexicographical_compare(first.begin() + skipped, first.end(), second.begin() + skipped, second.end());
    });
    weigh_readings(tagger, tagger.own, word, kOwnWidth);
    std::vector<Reading> kept;
    kept.reserve(steps_.size());
    for (const Step& step : steps_) {
      kept.push_back(word.readings[step.reading]);
      kept.back().score = step.score;
    }
    word.readings.swap(kept);
  }

  void search(const Tagger& tagger, const Sentence& words, std::vector<Choice>& choices) {
    const Program& program = tagger.program;
    surroundings_.look(program, words);
    memories_.resize(kMostPaths * program.sizes[kMemory]);
    next_.resize(memories_.size());
    std::copy(program.start.begin(), program.start.end(), memories_.begin());
    nodes_.assign(1, {});
    first_ = 0;
    for (size_t word = 0; word < words.size(); ++word) {
      if (word + 2 < words.size()) {
        prefetch(words[word + 2]->attributes.data());
        prefetch(words[word + 2]->readings.data());
      }
      surroundings_.write(program, tagger.facts, words, word, scene_.level(kWord));
      for (const Derived& one : program.derived[kMemory]) {
        if (uint64_t key; find_key(one, {{scene_.level(kWord), nullptr, memories_.data()}}, key)) tagger.facts.prefetch(key);
      }
      weigh_readings(tagger, tagger.around, *words[word], kAroundWidth);
      weigh_steps(tagger);
      extend(tagger);
    }
    choices.resize(words.size());
    for (uint32_t word = words.size(), node = first_; word-- > 0; node = nodes_[node].from) {
      choices[word] = nodes_[node].choice;
    }
  }

 private:
  // How far behind the best a step may be: after each round, and when it is put after a path.
  // With no pruning to speak of, tagging takes twice as long and gains 0.2 points in features.
  static constexpr float kOwnWidth = 13, kAroundWidth = 12, kStepWidth = 14, kFittingWidth = 12, kPathWidth = 10;
  static constexpr uint32_t kMostPaths = 16;

  // The end of a path. Those after one word are in order, and the best has the score 0.
  struct Node {
    float score;
    uint32_t from;
    Choice choice;
  };

  // Keep the steps within `width` of the best, whose score becomes 0.
  void prune(float width) {
    float best = steps_[0].score;
    for (const Step& step : steps_) best = std::max(best, step.score);
    size_t kept = 0;
    for (const Step& step : steps_) {
      const float score = step.score - best;
      (steps_[kept] = step).score = score;
      kept += score >= -width;
    }
    steps_.resize(kept);
  }

  // Leaves a step for each reading that stays.
  void weigh_readings(const Tagger& tagger, const std::vector<Stage>& round, const Word& word, float width) {
    const Program& program = tagger.program;
    const uint32_t size = program.sizes[kReading], count = word.readings.size();
    if (readings_.size() < count * size) readings_.resize(count * size);
    steps_.resize(count);
    for (uint32_t i = 0; i < count; ++i) {
      const Reading& reading = word.readings[i];
      uint32_t* row = readings_.data() + i * size;
      reading.write(program, row);
      const int32_t cost = std::clamp(reading.cost, -50.0f, 50.0f) * FlatScene::kFactorUnit;
      derive(program.derived[kReading], tagger.facts, steps_[i] = {{{scene_.level(kWord), row}}, reading.score, cost, i});
    }
    if (count == 1) return;
    scene_.compare(kReading, size, count, [&](size_t i) { return steps_[i].levels[kReading]; });
    for (const Stage& stage : round) stage.weigh(tagger.weights, scene_, steps_);
    prune(width);
  }

  // Put each reading after each path, unless the two together are too far behind.
  void weigh_steps(const Tagger& tagger) {
    const Program& program = tagger.program;
    const uint32_t size = program.sizes[kMemory], paths = nodes_.size() - first_;
    for (uint32_t i = 0; i < paths; ++i) {
      derive(program.derived[kMemory], tagger.facts, {{scene_.level(kWord), nullptr, &memories_[i * size]}});
    }
    alone_.swap(steps_);
    steps_.clear();
    if (pairs_.size() < alone_.size() * paths * program.sizes[kStep]) {
      pairs_.resize(alone_.size() * paths * program.sizes[kStep]);
    }
    for (const Step& reading : alone_) {
      for (uint32_t i = 0; i < paths && reading.score + nodes_[first_ + i].score >= -kStepWidth; ++i) {
        uint32_t* pair = pairs_.data() + steps_.size() * program.sizes[kStep];
        Step& step = steps_.emplace_back(reading);
        step.levels[kMemory] = &memories_[i * size];
        step.levels[kStep] = pair;
        step.score = reading.score + nodes_[step.from = first_ + i].score;
      }
    }
    if (steps_.size() == 1) return;
    for (const Derived& one : program.derived[kStep]) {
      if (one.seed) {
        for (const Step& step : steps_) derive(one, tagger.facts, step);
        continue;
      }
      const uint32_t first = one.arguments[0], second = one.arguments[1], slot = one.slot;
      for (const Step& step : steps_) step[slot] = compared(step[first], step[second]);
    }
    scene_.compare(kReading, program.sizes[kReading], alone_.size(), [&](size_t i) { return alone_[i].levels[kReading]; });
    scene_.compare(kMemory, size, paths, [&](size_t i) { return &memories_[i * size]; });
    scene_.compare(kStep, program.sizes[kStep], steps_.size(), [&](size_t i) { return steps_[i].levels[kStep]; });
    for (const Stage& stage : tagger.fitting) stage.weigh(tagger.weights, scene_, steps_);
    prune(kFittingWidth);
    for (const Stage& stage : tagger.along) {
      if (steps_.size() == 1) break;
      stage.weigh(tagger.weights, scene_, steps_);
      prune(&stage == &tagger.along.back() ? kPathWidth : kFittingWidth);
    }
  }

  // Make the nodes after the word from the best steps. Paths with equal memories meet.
  void extend(const Tagger& tagger) {
    const uint32_t size = tagger.program.sizes[kMemory];
    std::sort(steps_.begin(), steps_.end(), [](const Step& a, const Step& b) {
      return std::tie(b.score, a.reading, a.from) < std::tie(a.score, b.reading, b.from);
    });
    first_ = nodes_.size();
    uint64_t signatures[kMostPaths];
    uint32_t count = 0;
    for (const Step& step : steps_) {
      signatures[count] = tagger.updater.apply(step, &next_[count * size]);
      if (std::count(signatures, signatures + count, signatures[count])) continue;
      const Choice choice{step.reading, step.levels[kMemory][tagger.program.anchor]};
      nodes_.push_back({step.score - steps_[0].score, step.from, choice});
      if (++count == kMostPaths) break;
    }
    memories_.swap(next_);
  }

  FlatScene scene_;
  Surroundings surroundings_;
  std::vector<Node> nodes_;
  uint32_t first_ = 0;  // of the nodes before the word at hand
  std::vector<Step> steps_, alone_;
  std::vector<uint32_t> readings_, memories_, pairs_, next_;  // levels, one after another
};

}  // namespace fstmorph
