// What constituents cost by their spelling: a hash table in one flat array.
#pragma once

#include <cstdint>
#include <string_view>

namespace fstmorph {

// The spellings themselves are not kept. One in a billion others is taken for one of them.
struct CostTable {
  struct Row {
    uint32_t check;  // of the spelling's hash; 0 in an empty row
    float cost;
    // In tenths: as the modifier of a plain and of a compound head, and as the head after a plain
    // and after a compound modifier.
    int8_t joints[4];
  };
  const Row* rows = nullptr;
  uint32_t size = 0;  // one row at least is empty

  // Where the search for a spelling stands.
  struct Place {
    const Row* row = nullptr;
    uint32_t check = 0;
  };

  Place home(std::string_view text) const {
    uint64_t hash = 0xCBF29CE484222325;
    for (uint8_t byte : text) hash = (hash ^ byte) * 0x100000001B3;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
    return {rows + ((hash >> 32) * size >> 32), uint32_t(hash ^ hash >> 32) | 1};
  }

  // Move on to the spelling's row, or else to the empty one where it would go.
  const Row* settle(Place& place) const {
    auto& [row, check] = place;
    while (row->check && row->check != check) row = row + 1 == rows + size ? rows : row + 1;
    return row;
  }
};

}  // namespace fstmorph
