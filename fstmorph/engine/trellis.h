// The paths through a sentence's readings that training sums over. Those with equal memories meet.
#pragma once

#include <cmath>
#include <limits>
#include <tuple>

#include "evidence.h"
#include "updater.h"
#include "words.h"

namespace fstmorph {

constexpr float kImpossible = -std::numeric_limits<float>::infinity();

inline float log_sum(float a, float b) {
  if (a < b) std::swap(a, b);
  return b == kImpossible ? a : a + std::log1p(std::exp(b - a));
}

struct Beam {
  float width;     // how far a path may fall behind the best
  uint32_t paths;  // how many go on after each word, 32 at most
};

// Higher scores are better.
class Trellis {
 public:
  struct Node {
    uint64_t signature;  // of its memory
    float score, right_score;  // of all paths to it, and of those that the labels allow
  };
  struct Edge {
    uint32_t from, to, reading;
    float score;
  };
  std::vector<Node> nodes;
  std::vector<Edge> edges;
  std::vector<uint32_t> first_node, first_edge;  // by word, and one more: nodes before, edges over

  // `right` says for each word, by reading, whether the labels allow it.
  template <class Model>
  void search(const Program& program, const Table& facts, const Updater& updater, const Model& model,
              Beam beam, const Sentence& words, const std::vector<const uint8_t*>& right) {
    beam.paths = std::clamp(beam.paths, 1u, kMostNodes / 2);
    program_ = &program;
    facts_ = &facts;
    words_ = &words;
    surroundings_.look(program, words);
    word_level_.resize(program.sizes[kWord]);
    next_.resize(program.sizes[kMemory]);
    nodes.assign(1, {0, 0, 0});
    memories_ = program.start;
    memories_.resize(program.sizes[kMemory]);
    edges.clear();
    first_node.assign(1, 0);
    first_edge.assign(1, 0);
    for (uint32_t word = 0; word < words.size(); ++word) {
      first_node.push_back(nodes.size());
      gather(word, model).weigh(model, scores_);
      extend(updater, word, right[word], beam, model.margin());
      first_edge.push_back(edges.size());
    }
  }

  // The keys of the features of a word's steps, until the next call.
  template <class Model>
  Evidence& gather(uint32_t word, const Model& model) {
    const Program& program = *program_;
    const std::vector<Reading>& own = (*words_)[word]->readings;
    const uint32_t first = first_node[word], count = first_node[word + 1] - first;
    surroundings_.write(program, *facts_, *words_, word, scene_.levels[kWord] = word_level_.data());
    readings_.resize(own.size() * program.sizes[kReading]);
    for (uint32_t reading = 0; reading < own.size(); ++reading) {
      choose_reading(reading);
      own[reading].write(program, scene_.levels[kReading]);
      derive(program.derived[kReading], *facts_, scene_);
    }
    for (uint32_t node = first + count; node-- > first;) {
      choose_node(node);
      derive(program.derived[kMemory], *facts_, scene_);
    }
    evidence_.gather(program, *facts_, scene_.levels[kWord], readings_.data(), own.size(),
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

  // Make the nodes after the word from the best steps. Right paths are never lost.
  void extend(const Updater& updater, uint32_t word, const uint8_t* right, Beam beam, float margin) {
    auto right_total = [&](const Step& step) {
      return right[step.reading] ? nodes[step.from].right_score + step.score : kImpossible;
    };
    float best = kImpossible, best_right = kImpossible;
    const float* score = scores_.data();
    steps_.clear();
    for (uint32_t reading = 0; reading < (*words_)[word]->readings.size(); ++reading) {
      const float bonus = right[reading] ? 0 : margin;
      for (uint32_t node = first_node[word]; node < first_node[word + 1]; ++node, ++score) {
        const Step step{nodes[node].score + *score + bonus, *score + bonus, node, reading};
        best_right = std::max(best_right, right_total(step));
        best = std::max(best, step.total);
        steps_.push_back(step);
      }
    }
    std::sort(steps_.begin(), steps_.end(), [](const Step& a, const Step& b) {
      return std::tie(b.total, a.reading, a.from) < std::tie(a.total, b.reading, b.from);
    });
    const uint32_t first = nodes.size();
    uint32_t right_nodes = 0;
    for (const Step& step : steps_) {
      const float as_right = right_total(step);
      const bool is_kept = as_right > best_right - beam.width &&
                           right_nodes < beam.paths / 2 + (as_right == best_right);
      const bool is_full = nodes.size() - first >= beam.paths;
      if (!is_kept && step.total < best - beam.width) continue;
      choose_node(step.from);
      choose_reading(step.reading);
      const uint64_t signature = updater.apply(scene_, next_.data());
      uint32_t to = first;
      while (to < nodes.size() && nodes[to].signature != signature) ++to;
      if (to == nodes.size()) {
        if (is_full && !is_kept) continue;
        nodes.push_back({signature, kImpossible, kImpossible});
        memories_.insert(memories_.end(), next_.begin(), next_.end());
      }
      right_nodes += as_right > kImpossible && nodes[to].right_score == kImpossible;
      nodes[to].score = log_sum(nodes[to].score, step.total);
      nodes[to].right_score = log_sum(nodes[to].right_score, as_right);
      edges.push_back({step.from, to, step.reading, step.score});
    }
  }

  const Program* program_ = nullptr;
  const Table* facts_ = nullptr;
  const Sentence* words_ = nullptr;
  Scene scene_{};
  Evidence evidence_;
  Surroundings surroundings_;
  std::vector<uint32_t> word_level_, readings_, memories_, next_;
  std::vector<float> scores_;
  std::vector<Step> steps_;
};

}  // namespace fstmorph
