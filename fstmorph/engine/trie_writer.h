// Lay entries, bridges and patterns out as trie.h reads them.
#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <tuple>

#include "trie.h"

namespace fstmorph {

class TrieWriter {
 public:
  uint32_t junctions = 0;

  // A bridge is an entry with no form and the label 0.
  void add(uint32_t source, std::string_view form, uint32_t label, uint8_t flags, uint32_t target,
           float cost) {
    if (source >= junctions || std::max(label, target) > Group::kMask) {
      throw std::invalid_argument("a junction or label is out of range");
    }
    entries_.push_back({source, uint32_t(text_.size()), uint32_t(form.size()), label, target, cost, flags});
    text_ += form;
  }

  // The states of all patterns have numbers of the caller's choice.
  void start_pattern(uint32_t source, uint32_t state, float cost) {
    add(source, "", 0, 0, junctions + starts_.size(), cost);
    starts_.push_back(state);
    patterns_[state];
  }

  // With the byte 0, the arc leaves its pattern for the junction `next`.
  void add_pattern_arc(uint32_t state, uint8_t byte, uint32_t next, float cost) {
    if (byte) patterns_[next];
    patterns_[state].push_back({byte, 0, next, cost});
  }

  // The transducer of a version 1 archive, whose labels have their flags at this place and stride.
  void add_unpacked(const Transducer& fst, const uint8_t* flags, uint32_t stride) {
    std::string form;
    for (uint32_t source = 0; source < junctions; ++source) add_below(fst, flags, stride, source, source, form);
  }

  std::string pack() {
    std::sort(entries_.begin(), entries_.end(), [&](const Entry& a, const Entry& b) {
      if (a.source != b.source) return a.source < b.source;
      if (const int order = form(a).compare(form(b))) return order < 0;
      return std::tie(a.label, a.target, a.cost) < std::tie(b.label, b.target, b.cost);
    });
    out_.assign(4 + 4 * (junctions + starts_.size()), 0);
    patch(0, junctions + starts_.size());
    const Entry *low = entries_.data(), *end = low + entries_.size();
    for (uint32_t junction = 0; junction < junctions; ++junction) {
      const Entry* high = std::find_if(low, end, [&](auto& entry) { return entry.source != junction; });
      patch(4 + 4 * junction, out_.size());
      write_trie(low, high, 0, true);
      low = high;
    }
    for (const Subtree& small : std::exchange(postponed_, {})) {
      patch(small.offset, out_.size());
      write_trie(small.low, small.high, small.depth, false);
    }
    write_patterns();
    return std::move(out_);
  }

 private:
  // Subtrees with fewer entries go to the end, so that the much-read tops of all tries lie close.
  static constexpr ptrdiff_t kSmallSubtree = 400;

  struct Entry {
    uint32_t source, text, length, label, target;
    float cost;
    uint8_t flags;
  };
  struct Subtree {
    size_t offset;  // where its own is to be written
    const Entry *low, *high;
    uint32_t depth;
  };

  std::string_view form(const Entry& entry) const { return {text_.data() + entry.text, entry.length}; }

  template <class T>
  void put(T value, size_t size = sizeof(T)) {
    out_.append(reinterpret_cast<const char*>(&value), size);
  }

  void patch(size_t place, uint32_t value) { std::memcpy(&out_[place], &value, 4); }

  // The entries from `low` to `high` have their first `depth` bytes in common.
  void write_trie(const Entry* low, const Entry* high, uint32_t depth, bool is_top) {
    auto letter = [&](const Entry* entry) { return uint8_t(text_[entry->text + depth]); };
    for (; depth && low->length > depth && letter(low) == letter(high - 1); ++depth) {
      if (letter(low) < kFirstLetter) break;
      put(letter(low));
    }
    std::vector<const Entry*> bounds{low};
    while (bounds[0] < high && bounds[0]->length == depth) ++bounds[0];
    for (const Entry* entry = bounds[0]; entry < high; ++entry) {
      if (entry + 1 == high || letter(entry + 1) != letter(entry)) bounds.push_back(entry + 1);
    }
    const size_t start = out_.size(), count = bounds.size() - 1;
    if (count && !letter(bounds[0])) throw std::invalid_argument("a form holds a NUL");
    put<uint8_t>(kBranchNode | (bounds[0] > low ? kHasExits : 0));
    put<uint8_t>(count);
    for (size_t i = 0; i < count; ++i) put(letter(bounds[i]));
    out_.append(4 * count, 0);
    write_exits(low, bounds[0]);
    out_.resize(std::max(out_.size(), start + Trie::kSmallestNode));
    for (size_t i = 0; i < count; ++i) {
      const size_t offset = start + 2 + count + 4 * i;
      if (is_top && bounds[i + 1] - bounds[i] < kSmallSubtree) {
        postponed_.push_back({offset, bounds[i], bounds[i + 1], depth + 1});
        continue;
      }
      patch(offset, out_.size());
      write_trie(bounds[i], bounds[i + 1], depth + 1, is_top);
    }
  }

  void write_exits(const Entry* low, const Entry* high) {
    while (low < high) {
      const Entry* end = low;
      while (end < high && end->label == low->label && end - low < UINT8_MAX) ++end;
      put(low->label, 3);
      put<uint8_t>(low->flags | (end == high ? kLastGroup : 0));
      put<uint8_t>(end - low);
      for (; low < end; ++low) {
        put(low->target, 3);
        put(low->cost);
      }
    }
  }

  void write_patterns() {
    std::map<uint32_t, uint32_t> offsets;
    std::vector<std::pair<size_t, uint32_t>> pending;  // the place of an offset, and its state
    for (uint32_t i = 0; i < starts_.size(); ++i) pending.push_back({4 + 4 * (junctions + i), starts_[i]});
    for (auto& [state, arcs] : patterns_) {
      std::vector<Entry> exits;
      std::vector<Trie::Arc> letters;
      for (const auto& arc : arcs) {
        if (arc.input) letters.push_back(arc);
        else exits.push_back({0, 0, 0, 0, arc.next, arc.weight, 0});
      }
      if (letters.size() > UINT16_MAX) throw std::invalid_argument("a pattern has too many arcs");
      std::stable_sort(letters.begin(), letters.end(), [](auto& a, auto& b) { return a.input < b.input; });
      offsets[state] = out_.size();
      put<uint8_t>(kPatternNode | (exits.empty() ? 0 : kHasExits));
      put<uint16_t>(letters.size());
      for (const auto& arc : letters) put<uint8_t>(arc.input);
      for (const auto& arc : letters) {
        pending.push_back({out_.size(), arc.next});
        put<uint32_t>(0);
      }
      for (const auto& arc : letters) put(arc.weight);
      write_exits(exits.data(), exits.data() + exits.size());
    }
    for (auto [place, state] : pending) patch(place, offsets[state]);
  }

  void add_below(const Transducer& fst, const uint8_t* flags, uint32_t stride, uint32_t source,
                 uint32_t state, std::string& form) {
    for (uint32_t arc = fst.first[state]; arc < fst.first[state + 1]; ++arc) {
      const uint32_t label = fst.output[arc], next = fst.next[arc];
      if (fst.input[arc]) {
        form.push_back(fst.input[arc]);
        add_below(fst, flags, stride, source, next, form);
        form.pop_back();
      } else if (next < junctions) {
        add(source, form, label, flags[label * stride], next, fst.weight[arc]);
      } else {
        start_pattern(source, next, fst.weight[arc]);
        add_pattern(fst, next);
      }
    }
  }

  void add_pattern(const Transducer& fst, uint32_t start) {
    for (std::vector<uint32_t> agenda{start}; !agenda.empty();) {
      const uint32_t state = agenda.back();
      agenda.pop_back();
      for (uint32_t arc = fst.first[state]; arc < fst.first[state + 1]; ++arc) {
        if (fst.input[arc] && !patterns_.count(fst.next[arc])) agenda.push_back(fst.next[arc]);
        add_pattern_arc(state, fst.input[arc], fst.next[arc], fst.weight[arc]);
      }
    }
  }

  std::vector<Entry> entries_;
  std::vector<Subtree> postponed_;
  std::string text_, out_;
  std::vector<uint32_t> starts_;
  std::map<uint32_t, std::vector<Trie::Arc>> patterns_;
};

}  // namespace fstmorph
