// The paths through a sentence's readings, by beam search. Paths with equal memories meet.
#pragma once

#include <cmath>
#include <limits>
#include <tuple>

#include "evidence.h"

namespace fstmorph {

constexpr float kImpossible = -std::numeric_limits<float>::infinity();

struct Beam {
  float width;     // how far a path may fall behind the best
  uint32_t paths;  // how many go on after each word, 32 at most
};

// A trained model's weights, as the search reads them.
struct Weights {
  static constexpr float kUnit = 1.0f / 256;
  static constexpr bool kLearns = false;
  Table table;
  float get(uint64_t key) const { return table.get(key) * kUnit; }
  void prefetch(uint64_t key) const { table.prefetch(key); }
  static float plus(float a, float b) { return std::max(a, b); }
  static bool uses(uint32_t /*word*/, uint32_t /*feature*/) { return true; }
  static float margin() { return 0; }
};

// Higher scores are better. The last word of a sentence is a mark for its end.
class Trellis {
 public:
  struct Node {
    uint64_t signature;  // of its memory
    float score, right_score;  // of all paths to it, and of those that the labels allow
    uint32_t best_edge;
  };
  struct Edge {
    uint32_t from, to, reading;
    float score;
  };
  std::vector<Node> nodes;
  std::vector<Edge> edges;
  std::vector<uint32_t> first_node, first_edge;  // by word, and one more: nodes before, edges over

  template <class Model>
  void search(const Program& program, const Table& facts, const Model& model, Beam beam,
              const std::vector<Word>& words) {
    beam.paths = std::clamp(beam.paths, 1u, kMostNodes / 2);
    program_ = &program;
    facts_ = &facts;
    words_ = &words;
    look_around();
    nodes.assign(1, {0, 0, 0, 0});
    memories_ = program.start;
    memories_.resize(program.sizes[kMemory]);
    edges.clear();
    first_node.assign(1, 0);
    first_edge.assign(1, 0);
    for (uint32_t word = 0; word < words.size(); ++word) {
      first_node.push_back(nodes.size());
      gather(word, model).weigh(model, scores_);
      extend<Model>(word, beam, model.margin());
      first_edge.push_back(edges.size());
    }
  }

  // For each word its reading on the best path, and the anchor that the memory held before it.
  std::vector<std::pair<uint32_t, uint32_t>> best_path() const {
    std::vector<std::pair<uint32_t, uint32_t>> path(words_->size());
    uint32_t node = first_node.back();  // the best of the last ones, as each word's are made in order
    for (size_t word = path.size(); word-- > 0;) {
      const Edge& edge = edges[nodes[node].best_edge];
      node = edge.from;
      path[word] = {edge.reading, memories_[node * program_->sizes[kMemory] + program_->anchor]};
    }
    return path;
  }

  // The keys of the features of a word's steps, until the next call.
  template <class Model>
  Evidence& gather(uint32_t word, const Model& model) {
    const Program& program = *program_;
    const Word& own = (*words_)[word];
    const uint32_t size = program.sizes[kReading], given = program.reading_size + 1;
    const uint32_t first = first_node[word], count = first_node[word + 1] - first;
    scene_.levels[kWord] = places_.data() + word * program.sizes[kWord];
    readings_.resize(own.readings * size);
    for (uint32_t reading = 0; reading < own.readings; ++reading) {
      choose_reading(reading);
      std::copy_n(own.data + program.word_size + reading * given, given, scene_.levels[kReading]);
      derive(program.derived[kReading], *facts_, scene_);
    }
    for (uint32_t node = first + count; node-- > first;) {
      choose_node(node);
      derive(program.derived[kMemory], *facts_, scene_);
    }
    evidence_.gather(program, *facts_, scene_.levels[kWord], readings_.data(), own.readings,
                     scene_.levels[kMemory], count,
                     [&](uint32_t feature) { return model.uses(word, feature); });
    return evidence_;
  }

 private:
  struct Step {
    float total, score;
    uint32_t from, reading;
  };

  void choose_reading(uint32_t reading) {
    scene_.levels[kReading] = readings_.data() + reading * program_->sizes[kReading];
  }

  void choose_node(uint32_t node) {
    scene_.levels[kMemory] = memories_.data() + node * program_->sizes[kMemory];
  }

  // Fill the word level of every word.
  void look_around() {
    const Program& program = *program_;
    const std::vector<Word>& words = *words_;
    const int32_t count = words.size();
    places_.resize(words.size() * program.sizes[kWord]);
    std::vector<uint32_t> seen(program.lookouts.size());
    for (int32_t word = count; word-- > 0;) {
      uint32_t* out = scene_.levels[kWord] = places_.data() + word * program.sizes[kWord];
      *out++ = word + 1;
      for (auto [offset, attribute] : program.neighbours) {
        const int32_t other = word + offset;
        *out++ = other < 0 || other >= count ? kOutside : words[other].data[attribute];
      }
      for (size_t i = 0; i < seen.size(); ++i) {
        const Lookout& lookout = program.lookouts[i];
        *out++ = seen[i] ? seen[i] : lookout.otherwise;
        const uint32_t value = words[word].data[lookout.attribute];
        if (words[word].data[lookout.stop]) seen[i] = 0;
        if (value && !(lookout.farthest && seen[i])) seen[i] = value;
      }
      derive(program.derived[kWord], *facts_, scene_);
    }
  }

  // Make the nodes after the word from the best steps. In training, right paths are never lost.
  template <class Model>
  void extend(uint32_t word, Beam beam, float margin) {
    const uint8_t* right = (*words_)[word].right;
    auto right_total = [&](const Step& step) {
      return right[step.reading] ? nodes[step.from].right_score + step.score : kImpossible;
    };
    float best = kImpossible, best_right = kImpossible;
    const float* score = scores_.data();
    steps_.clear();
    for (uint32_t reading = 0; reading < (*words_)[word].readings; ++reading) {
      const float bonus = Model::kLearns && !right[reading] ? margin : 0;
      for (uint32_t node = first_node[word]; node < first_node[word + 1]; ++node, ++score) {
        const Step step{nodes[node].score + *score + bonus, *score + bonus, node, reading};
        if (!Model::kLearns && step.total < best - beam.width) continue;
        if (Model::kLearns) best_right = std::max(best_right, right_total(step));
        best = std::max(best, step.total);
        steps_.push_back(step);
      }
    }
    std::sort(steps_.begin(), steps_.end(), [](const Step& a, const Step& b) {
      return std::tie(b.total, a.reading, a.from) < std::tie(a.total, b.reading, b.from);
    });
    const uint32_t first = nodes.size();
    uint32_t right_nodes = 0;
    updates_.clear();
    updates_of_.assign((*words_)[word].readings, {kUnknown, 0});
    for (const Step& step : steps_) {
      const float as_right = Model::kLearns ? right_total(step) : kImpossible;
      const bool is_kept = as_right > best_right - beam.width &&
                           right_nodes < beam.paths / 2 + (as_right == best_right);
      const bool is_full = nodes.size() - first >= beam.paths;
      if (!Model::kLearns && (is_full || step.total < best - beam.width)) break;
      if (!is_kept && step.total < best - beam.width) continue;
      const uint64_t signature = remember(step);
      uint32_t to = first;
      while (to < nodes.size() && nodes[to].signature != signature) ++to;
      if (to == nodes.size()) {
        if (is_full && !is_kept) continue;
        nodes.push_back({signature, kImpossible, kImpossible, uint32_t(edges.size())});
        memories_.insert(memories_.end(), next_.begin(), next_.end());
      } else if (!Model::kLearns) {
        continue;
      }
      right_nodes += as_right > kImpossible && nodes[to].right_score == kImpossible;
      nodes[to].score = Model::plus(nodes[to].score, step.total);
      nodes[to].right_score = Model::plus(nodes[to].right_score, as_right);
      edges.push_back({step.from, to, step.reading, step.score});
    }
  }

  // Put the memory after a step into `next_`. All updates read the old one; the last to write wins.
  uint64_t remember(const Step& step) {
    choose_node(step.from);
    choose_reading(step.reading);
    auto& [first, end] = updates_of_[step.reading];
    if (first == kUnknown) {
      first = updates_.size();
      for (const Update& update : program_->updates) {
        if (passes(update.local, scene_)) updates_.push_back(&update);
      }
      end = updates_.size();
    }
    next_.assign(scene_.levels[kMemory], scene_.levels[kMemory] + program_->sizes[kMemory]);
    for (uint32_t i = first; i < end; ++i) {
      if (!passes(updates_[i]->tests, scene_)) continue;
      for (auto [target, copies, source] : updates_[i]->assignments) {
        next_[target] = copies ? scene_[source] : source;
      }
    }
    uint64_t signature = 0;
    for (uint32_t i = 0; i < program_->start.size(); ++i) signature += scramble(term(i, next_[i]));
    return signature;
  }

  static constexpr uint32_t kUnknown = UINT32_MAX;
  const Program* program_ = nullptr;
  const Table* facts_ = nullptr;
  const std::vector<Word>* words_ = nullptr;
  Scene scene_{};
  Evidence evidence_;
  std::vector<uint32_t> places_, readings_, memories_, next_;
  std::vector<float> scores_;
  std::vector<Step> steps_;
  std::vector<const Update*> updates_;                     // those that the word's readings may set off
  std::vector<std::pair<uint32_t, uint32_t>> updates_of_;  // by reading: where its own are
};

}  // namespace fstmorph
