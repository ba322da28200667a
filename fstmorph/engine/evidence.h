// The features that tell one word's steps apart. A step is a reading after a node of the trellis.
//
// Most features see only a few attributes, in which most readings and most nodes are alike: to
// `kind kind1`, the cases of a noun are one. So readings and nodes are sorted into classes by each
// view, a feature has one key for each pair of classes, and one that sees no difference has none.
#pragma once

#include "attributes.h"

namespace fstmorph {

constexpr uint32_t kMostNodes = 64;  // before one word

class Evidence {
 public:
  struct Key {
    uint64_t key;
    uint64_t nodes;  // a bit for each node that it applies after; 0 for all
    float factor;
    uint32_t row;  // the class of readings that it applies to
  };
  std::vector<Key> keys;

  // `word` is the word level; `readings` and `nodes` hold the two other levels, one after another.
  template <class Uses>
  void gather(const Program& program, const Table& facts, uint32_t* word, uint32_t* readings,
              uint32_t reading_count, uint32_t* nodes, uint32_t node_count, Uses uses) {
    keys.clear();
    readings_.sort(program.reading_views, readings, program.sizes[kReading], reading_count);
    nodes_.sort(program.memory_views, nodes, program.sizes[kMemory], node_count);
    step_.resize(program.sizes[kStep]);
    Scene scene{{word, readings, nodes, step_.data()}};
    for (uint32_t i = 0; i < program.features.size(); ++i) {
      const Feature& feature = program.features[i];
      const auto [first_row, rows] = readings_.classes[feature.reading_view];
      const auto [first_column, columns] = nodes_.classes[feature.memory_view];
      uint64_t of_word = feature.seed, of_column[kMostNodes];
      if (rows * columns == 1 || !uses(i) || !add_terms(feature, scene, kWord, of_word)) continue;
      uint64_t applies = 0;
      for (uint32_t column = 0; column < columns; ++column) {
        scene.levels[kMemory] = nodes_.examples[first_column + column];
        of_column[column] = 0;
        applies |= uint64_t(add_terms(feature, scene, kMemory, of_column[column])) << column;
      }
      for (uint32_t row = first_row; applies && row < first_row + rows; ++row) {
        scene.levels[kReading] = readings_.examples[row];
        uint64_t of_row = of_word;
        if (!add_terms(feature, scene, kReading, of_row)) continue;
        float factor = 1;
        if (feature.scaled) std::memcpy(&factor, scene.levels[kReading] + program.reading_size, 4);
        for (uint32_t column = 0; column < columns; ++column) {
          if (!(applies >> column & 1)) continue;
          uint64_t key = of_row + of_column[column];
          if (!feature.derived.empty()) {
            scene.levels[kMemory] = nodes_.examples[first_column + column];
            derive(feature.derived, facts, scene);
            if (!add_terms(feature, scene, kStep, key)) continue;
          }
          keys.push_back({key, columns > 1 ? nodes_.members[first_column + column] : 0, factor, row});
        }
      }
    }
  }

  // Each step's sum of weights, into `scores[reading * nodes + node]`.
  template <class Model>
  void weigh(const Model& model, std::vector<float>& scores) {
    const uint32_t nodes = nodes_.count;
    for (const Key& key : keys) model.prefetch(key.key);
    clear_rows();
    for (const Key& key : keys) {
      const float weight = model.get(key.key) * key.factor;
      if (weight == 0) continue;
      if (!key.nodes) whole_rows_[key.row] += weight;
      for (uint64_t bits = key.nodes; bits; bits &= bits - 1) cells_[key.row * nodes + lowest(bits)] += weight;
    }
    scores.assign(readings_.count * nodes, 0);
    for (uint32_t view = 0; view < readings_.classes.size(); ++view) {
      for (uint32_t reading = 0; reading < readings_.count; ++reading) {
        const uint32_t row = readings_.class_of(view, reading);
        const float whole = whole_rows_[row], *cells = &cells_[row * nodes];
        float* out = &scores[reading * nodes];
        for (uint32_t node = 0; node < nodes; ++node) out[node] += whole + cells[node];
      }
    }
  }

  // The reverse: `clear_rows`, give each step its amount, and ask what falls to each key.
  void clear_rows() {
    whole_rows_.assign(readings_.examples.size(), 0);
    cells_.assign(readings_.examples.size() * nodes_.count, 0);
  }

  void credit(uint32_t reading, uint32_t node, float amount) {
    for (uint32_t view = 0; view < readings_.classes.size(); ++view) {
      const uint32_t row = readings_.class_of(view, reading);
      whole_rows_[row] += amount;
      cells_[row * nodes_.count + node] += amount;
    }
  }

  float credit_of(const Key& key) const {
    float amount = key.nodes ? 0 : whole_rows_[key.row];
    for (uint64_t bits = key.nodes; bits; bits &= bits - 1) amount += cells_[key.row * nodes_.count + lowest(bits)];
    return amount * key.factor;
  }

 private:
  // Items, which are readings or nodes, sorted into classes by each view.
  struct Partition {
    uint32_t count = 0;
    std::vector<std::pair<uint32_t, uint32_t>> classes;  // by view: its first class, and how many
    std::vector<uint32_t*> examples;                     // by class: one item's attributes
    std::vector<uint64_t> members;                       // by class: a bit for each of the first items

    uint32_t class_of(uint32_t view, uint32_t item) const {
      return classes[view].second == 1 ? classes[view].first : of_item_[view * count + item];
    }

    void sort(const std::vector<View>& views, uint32_t* items, uint32_t size, uint32_t item_count) {
      count = item_count;
      varies_.assign(size, 0);
      for (uint32_t item = 1; item < count; ++item) {
        for (uint32_t i = 0; i < size; ++i) varies_[i] |= items[item * size + i] ^ items[i];
      }
      classes.resize(views.size());
      of_item_.resize(views.size() * count);
      signatures_.resize(count);
      examples.clear();
      members.clear();
      for (uint32_t view = 0; view < views.size(); ++view) {
        const uint32_t first = examples.size();
        bool differs = false;
        for (uint32_t place : views[view]) {
          if (!varies_[place]) continue;
          for (uint32_t item = 0; item < count; ++item) {
            signatures_[item] = (differs ? signatures_[item] : 0) + term(place, items[item * size + place]);
          }
          differs = true;
        }
        // The signatures of the classes found so far take the place of their first items'.
        for (uint32_t item = 0; item < (differs ? count : 1); ++item) {
          uint32_t own = 0;
          const uint32_t found = examples.size() - first;
          while (own < found && signatures_[own] != signatures_[item]) ++own;
          if (own == found) {
            signatures_[own] = signatures_[item];
            examples.push_back(items + item * size);
            members.push_back(0);
          }
          members[first + own] |= uint64_t(1) << item % kMostNodes;
          of_item_[view * count + item] = first + own;
        }
        classes[view] = {first, uint32_t(examples.size()) - first};
      }
    }

   private:
    std::vector<uint32_t> varies_, of_item_;
    std::vector<uint64_t> signatures_;
  };

  Partition readings_, nodes_;
  std::vector<uint32_t> step_;
  std::vector<float> whole_rows_, cells_;  // by class of readings; and by that and node
};

}  // namespace fstmorph
