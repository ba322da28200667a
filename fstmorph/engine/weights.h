// A model's weights as the search reads them: some hundred for each word, from all over the table.
#pragma once

#include <memory>

#if defined(__linux__)
#include <sys/mman.h>
#endif

#include "attributes.h"

namespace fstmorph {

class Weights {
 public:
  // A search in two halves, so that many can wait for the memory at once. It sees only the first
  // cells. What it overlooks was packed late, and a model packs its largest weights first.
  struct Search {
    uint32_t first, check;
  };

  struct Reader {
    const uint32_t* cells;
    uint32_t size;

    Search begin(uint64_t key) const {
      const uint64_t hash = scramble(key);
      const uint32_t first = Table::home(hash, size);
      prefetch(cells + first);
      return {first, uint32_t(hash) >> Table::kValueBits << Table::kValueBits};
    }

    int32_t finish(Search search) const {
#if defined(__SSE2__)
      const __m128i near = _mm_loadu_si128(reinterpret_cast<const __m128i*>(cells + search.first));
      const __m128i rests = _mm_xor_si128(near, _mm_set1_epi32(search.check));
      __m128i found = _mm_and_si128(rests, _mm_cmpeq_epi32(_mm_srli_epi32(rests, Table::kValueBits), __m128i{}));
      found = _mm_or_si128(found, _mm_shuffle_epi32(found, 0b01001110));
      return Table::value_of(_mm_cvtsi128_si32(_mm_or_si128(found, _mm_shuffle_epi32(found, 1))));
#else
      uint32_t found = 0;
      for (uint32_t i = 0; i < kNear; ++i) {
        const uint32_t rest = cells[search.first + i] ^ search.check;
        found |= rest >> Table::kValueBits ? 0 : rest;
      }
      return Table::value_of(found);
#endif
    }
  };

  Reader reader{};

  // The copy lies in large pages if it can, since most searches would else wait for a page's address.
  void copy(const Table& table) {
    const size_t bytes = ((table.size + kNear) * sizeof(uint32_t) + kPage - 1) / kPage * kPage;
    size_t room = bytes + kPage;
    memory_.reset(new char[room]);
    void* start = memory_.get();
    auto* cells = static_cast<uint32_t*>(std::align(kPage, bytes, start, room));
#if defined(MADV_HUGEPAGE)
    madvise(cells, bytes, MADV_HUGEPAGE);
#endif
    std::fill_n(std::copy_n(table.cells, table.size, cells), kNear, 0);
    reader = {cells, table.size};
  }

 private:
  static constexpr uint32_t kNear = 4;
  static constexpr size_t kPage = 1 << 21;
  std::unique_ptr<char[]> memory_;
};

}  // namespace fstmorph
