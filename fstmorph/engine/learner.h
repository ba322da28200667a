// Train a tagger's weights: a conditional random field over the trellis, by averaged AdaGrad.
//
// The labels may allow several readings of a word, or all. Probability moves from the other paths
// to those that they allow.
#pragma once

#include "trellis.h"

namespace fstmorph {

struct Schedule {
  float rate;
  float dropout;  // the share of features that are hidden at each word
  float margin;   // the head start that each wrong reading gets
};

class Learner {
 public:
  Schedule schedule{};

  float get(uint64_t key) const { return cells_[find(key)].weight; }
  void prefetch(uint64_t key) const { fstmorph::prefetch(&cells_[scramble(key) & (cells_.size() - 1)]); }
  float margin() const { return schedule.margin; }

  bool uses(uint32_t word, uint32_t feature) const {
    return scramble(term(0, sentences_) + term(1, word) + term(2, feature)) % 1024 >= schedule.dropout * 1024;
  }

  // Take one step on a sentence, whose gradient counts `share` times. Returns its loss.
  float learn(const Program& program, const Table& facts, const Updater& updater, Beam beam,
              const Sentence& words, const std::vector<const uint8_t*>& allowed, float share) {
    ++sentences_;
    trellis_.search(program, facts, updater, *this, beam, words, allowed);
    const auto& nodes = trellis_.nodes;
    after_.assign(nodes.size(), {kImpossible, kImpossible});
    float all = kImpossible, right = kImpossible;
    for (uint32_t node = trellis_.first_node.back(); node < nodes.size(); ++node) {
      after_[node] = {0, 0};
      all = log_sum(all, nodes[node].score);
      right = log_sum(right, nodes[node].right_score);
    }
    for (uint32_t word = words.size(); word-- > 0;) add_gradient(word, allowed[word], all, right);
    for (uint64_t key : touched_) {
      Cell& cell = cells_[find(key)];
      const float gradient = cell.gradient * share;
      cell.gradient = 0;
      cell.squares += gradient * gradient;
      const float change = schedule.rate * gradient / std::sqrt(cell.squares + kDamping);
      cell.weight += change;
      cell.lag += change * sentences_;
    }
    touched_.clear();
    return all - right;
  }

  // The cells of a Table of at most `most` weights, the largest, each averaged over all steps.
  std::vector<uint32_t> table(size_t most) const {
    std::vector<std::pair<uint64_t, int32_t>> entries;
    for (const Cell& cell : cells_) {
      const int32_t value = std::lround((cell.weight - cell.lag / (sentences_ + 1)) / Table::kWeightUnit);
      if (value) entries.push_back({cell.key, value});
    }
    std::sort(entries.begin(), entries.end(), [](auto& a, auto& b) {
      return std::make_pair(std::abs(a.second), a.first) > std::make_pair(std::abs(b.second), b.first);
    });
    entries.resize(std::min(most, entries.size()));
    return Table::pack(entries);
  }

 private:
  static constexpr float kDamping = 0.5f;  // keeps a feature's first small gradient a small step
  static constexpr float kNegligible = 0.003f;
  struct Cell {
    uint64_t key;
    float weight, squares, lag, gradient;
  };

  size_t find(uint64_t key) const {
    size_t place = scramble(key) & (cells_.size() - 1);
    while (cells_[place].key && cells_[place].key != key) place = (place + 1) & (cells_.size() - 1);
    return place;
  }

  void add(uint64_t key, float gradient) {
    if (used_ * 2 >= cells_.size()) {
      std::vector<Cell> old(cells_.size() * 2);
      old.swap(cells_);
      for (const Cell& cell : old) {
        if (cell.key) cells_[find(cell.key)] = cell;
      }
    }
    Cell& cell = cells_[find(key)];
    used_ += !cell.key;
    cell.key = key;
    if (!cell.gradient) touched_.push_back(key);
    cell.gradient += gradient;
  }

  // One step of the backward pass: each edge's share of the right paths, less its share of all.
  void add_gradient(uint32_t word, const uint8_t* allowed, float all, float right) {
    Evidence* evidence = nullptr;
    for (uint32_t i = trellis_.first_edge[word]; i < trellis_.first_edge[word + 1]; ++i) {
      const auto& edge = trellis_.edges[i];
      const auto& from = trellis_.nodes[edge.from];
      const float rest = edge.score + after_[edge.to].first;
      const float right_rest = allowed[edge.reading] ? edge.score + after_[edge.to].second : kImpossible;
      after_[edge.from] = {log_sum(after_[edge.from].first, rest), log_sum(after_[edge.from].second, right_rest)};
      const float gradient = std::exp(from.right_score + right_rest - right) - std::exp(from.score + rest - all);
      if (std::abs(gradient) < kNegligible) continue;
      if (!evidence) {
        evidence = &trellis_.gather(word, *this);
        evidence->clear_rows();
      }
      evidence->credit(edge.reading, edge.from - trellis_.first_node[word], gradient);
    }
    if (!evidence) return;
    for (const Evidence::Key& key : evidence->keys) {
      const float gradient = evidence->credit_of(key);
      if (std::abs(gradient) >= kNegligible) add(key.key, gradient);
    }
  }

  Trellis trellis_;
  std::vector<Cell> cells_ = std::vector<Cell>(1 << 16);
  size_t used_ = 0;
  uint32_t sentences_ = 0;
  std::vector<uint64_t> touched_;
  std::vector<std::pair<float, float>> after_;  // by node: the paths from it, all and right
};

}  // namespace fstmorph
