// Pair what a transducer reads with what it writes, byte by byte.
//
// Both sides end a letter in the same state, so an export can merge a letter's arcs into one.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace fstmorph {

// In UTF-8, with zeros after it. All are zero for no letter.
inline std::array<uint8_t, 4> bytes_of(char32_t letter) {
  if (letter < 0x80) return {uint8_t(letter)};
  const int more = 1 + (letter >= 0x800) + (letter >= 0x10000);
  std::array<uint8_t, 4> bytes{uint8_t(0xFF80 >> more | letter >> 6 * more)};
  for (int i = 1; i <= more; ++i) bytes[i] = 0x80 | (letter >> 6 * (more - i) & 0x3F);
  return bytes;
}

inline void add_pair(char32_t read, char32_t written, std::u16string& pairs) {
  const auto a = bytes_of(read), b = bytes_of(written);
  for (int i = 0; i < 4 && a[i] | b[i]; ++i) pairs.push_back(a[i] << 8 | b[i]);
}

// How many letters of `read` stand before the ones that `written` starts with: ge-, zu-, ver-.
inline size_t infix(std::u32string_view read, std::u32string_view written) {
  for (size_t size : {2, 3}) {
    if (written.size() > 2 && read.size() > size + 1 && read[size] == written[0]) return size;
  }
  return 0;
}

// Like letters are paired, also after an infix, so that aufgeholt ends as geholt does. In a text
// that is copied, the codes 1 and 2 stand for the marks # and +, which only the output has.
inline void align(std::u32string_view read, std::u32string_view written, std::u16string& pairs) {
  size_t shared = 0;
  for (; shared < std::min(read.size(), written.size()) && read[shared] == written[shared]; ++shared) {
    const char32_t letter = read[shared];
    if (letter == 1 || letter == 2) add_pair(0, letter == 1 ? '#' : '+', pairs);
    else add_pair(letter, letter, pairs);
  }
  read.remove_prefix(shared);
  written.remove_prefix(shared);
  if (const size_t skipped = infix(read, written)) {
    align(read.substr(0, skipped), {}, pairs);
    return align(read.substr(skipped), written, pairs);
  }
  for (size_t i = 0; i < std::max(read.size(), written.size()); ++i) {
    add_pair(i < read.size() ? read[i] : 0, i < written.size() ? written[i] : 0, pairs);
  }
}

}  // namespace fstmorph
