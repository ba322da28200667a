// Write a transducer as OpenFst stores it.
#pragma once

#include <limits>

#include "minimal.h"

namespace fstmorph {

// The states on a path from `start` to `end`. Depth first, so that the letters of a word lie
// together in the memory of whatever reads the file.
inline std::vector<int32_t> useful(const MinimalBuilder& fst, int32_t start, int32_t end) {
  std::vector<int32_t> order, agenda{start};
  std::vector<char> reached(fst.size()), ends(fst.size());
  reached[start] = ends[end] = true;
  while (!agenda.empty()) {
    order.push_back(agenda.back());
    agenda.pop_back();
    fst.for_arcs(order.back(), [&](const Arc& arc) {
      if (!reached[arc.next]) agenda.push_back(arc.next);
      reached[arc.next] = true;
    });
  }
  // Most arcs lead to an older state, so few rounds are needed.
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t state = 0; state < fst.size(); ++state) {
      if (ends[state] || !reached[state]) continue;
      fst.for_arcs(state, [&](const Arc& arc) { ends[state] |= ends[arc.next]; });
      changed |= ends[state];
    }
  }
  order.erase(std::remove_if(order.begin(), order.end(), [&](int32_t s) { return !ends[s]; }), order.end());
  return order;
}

// The bytes of a vector FST with standard arcs, trimmed and sorted by input.
inline std::string serialise(const MinimalBuilder& fst, int32_t start, int32_t end, bool inverted) {
  std::vector<int32_t> order = useful(fst, start, end), number(fst.size(), -1);
  for (size_t i = 0; i < order.size(); ++i) number[order[i]] = i;
  std::string out;
  out.reserve(100 + 12 * order.size() + 16 * fst.arc_count());
  auto put = [&](auto value) { out.append(reinterpret_cast<const char*>(&value), sizeof value); };
  put(int32_t(2125659606));
  for (std::string name : {"vector", "standard"}) {
    put(int32_t(name.size()));
    out += name;
  }
  put(int32_t(2));                // the version
  put(int32_t(0));                // no symbol tables
  put(uint64_t(0x3 | 1 << 28));  // expanded, mutable, and sorted by input
  put(int64_t(order.empty() ? -1 : 0));
  put(int64_t(order.size()));
  put(int64_t(0));  // the number of arcs, which a vector FST leaves out
  std::vector<Arc> arcs;
  for (int32_t state : order) {
    arcs.clear();
    float final = state == end ? 0 : std::numeric_limits<float>::infinity();
    fst.for_arcs(state, [&](Arc arc) {
      if (inverted) arc.pair = (arc.pair & 255) << 8 | arc.pair >> 8;
      if (!arc.pair && arc.next == end) final = std::min(final, float(arc.cost / 100.0));
      else if (number[arc.next] >= 0) arcs.push_back({arc.pair, number[arc.next], arc.cost});
    });
    tidy(arcs);
    put(final);
    put(int64_t(arcs.size()));
    for (const Arc& arc : arcs) {
      put(arc.pair >> 8);
      put(arc.pair & 255);
      put(float(arc.cost / 100.0));
      put(arc.next);
    }
  }
  return out;
}

}  // namespace fstmorph
