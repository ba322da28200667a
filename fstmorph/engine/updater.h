// The memory after a step. All updates read the old one; the last to write wins.
#pragma once

#include <map>
#include <set>

#include "attributes.h"

namespace fstmorph {

// Updates go in groups of 64, in which each tested attribute's value leads to those that allow it.
class Updater {
 public:
  Updater() = default;

  explicit Updater(const Program& program) : size_(program.sizes[kMemory]), kept_(program.start.size()) {
    for (size_t first = 0; first < program.updates.size(); first += 64) {
      Group& group = groups_.emplace_back();
      std::map<uint32_t, std::vector<std::pair<uint64_t, const Test*>>> tests;  // by slot
      for (size_t i = first; i < std::min(first + 64, program.updates.size()); ++i) {
        const uint64_t bit = uint64_t(1) << (i - first);
        group.all |= bit;
        group.assignments.push_back(program.updates[i].assignments);
        for (const Test& test : program.updates[i].tests) tests[test.slot].push_back({bit, &test});
      }
      for (const auto& [slot, own] : tests) group.gates.emplace_back(slot, own);
    }
    for (uint32_t i = 0; i < kept_; ++i) factors_.push_back(scramble(term(i, 1)) | 1);
  }

  // Returns a signature of the new memory, whose derived attributes are left as they were.
  uint64_t apply(const Scene& scene, uint32_t* __restrict next) const {
    std::copy_n(scene.levels[kMemory], size_, next);
    for (const Group& group : groups_) {
      uint64_t due = group.all;
      for (const Gate& gate : group.gates) due &= gate.cells[gate.place(scene[gate.slot])].allowing;
      for (; due; due &= due - 1) {
        for (auto [target, slot, value] : group.assignments[lowest(due)]) next[target] = scene[slot] + value;
      }
    }
    uint64_t signature = 0;
    for (uint32_t i = 0; i < kept_; ++i) signature += factors_[i] * next[i];
    return signature;
  }

 private:
  // A hash table of the values that the tests of one attribute name, an eighth full at most.
  struct Gate {
    struct Cell {
      uint64_t value = kFree, allowing = 0;
    };
    static constexpr uint64_t kFree = UINT64_MAX;
    uint32_t slot, mask = 15;
    std::vector<Cell> cells;

    Gate(uint32_t slot, const std::vector<std::pair<uint64_t, const Test*>>& tests) : slot(slot) {
      std::set<uint32_t> values;
      uint64_t wanting = 0;
      for (auto [bit, test] : tests) {
        values.insert(test->values.begin(), test->values.end());
        if (!test->negated) wanting |= bit;
      }
      while (mask < 8 * values.size()) mask += mask + 1;
      cells.assign(mask + 1, {kFree, ~wanting});
      for (uint32_t value : values) {
        Cell& cell = cells[place(value)] = {value, ~uint64_t(0)};
        for (auto [bit, test] : tests) {
          const bool is_named = std::binary_search(test->values.begin(), test->values.end(), value);
          if (is_named == test->negated) cell.allowing &= ~bit;
        }
      }
    }

    size_t place(uint32_t value) const {
      uint32_t at = value & mask;
      while ((cells[at].value != value) & (cells[at].value != kFree)) at = (at + 1) & mask;
      return at;
    }
  };
  struct Group {
    uint64_t all = 0;
    std::vector<Gate> gates;
    std::vector<std::vector<Assignment>> assignments;  // by update
  };

  uint32_t size_ = 0, kept_ = 0;
  std::vector<Group> groups_;
  std::vector<uint64_t> factors_;
};

}  // namespace fstmorph
