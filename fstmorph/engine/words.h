// A word of a sentence with the readings that it may have, as the tagger's features see them.
#pragma once

#include <array>
#include <string>

#include "attributes.h"

namespace fstmorph {

// A value as an attribute holds it: its CRC-32. Only the missing value, the empty string, is 0.
inline uint32_t code(std::string_view value) {
  static constexpr auto kRemainders = [] {
    std::array<uint32_t, 256> table{};
    for (uint32_t byte = 0; byte < 256; ++byte) {
      table[byte] = byte;
      for (int bit = 0; bit < 8; ++bit) table[byte] = table[byte] >> 1 ^ (table[byte] & 1) * 0xEDB88320u;
    }
    return table;
  }();
  uint32_t sum = ~0u;
  for (uint8_t byte : value) sum = kRemainders[(sum ^ byte) & 255] ^ sum >> 8;
  return ~sum;
}

// What all readings share that differ only in their lemma and cost.
struct Kind {
  std::vector<uint32_t> attributes;  // of the reading level, with 0 for the lemma and the cost
  std::vector<uint32_t> is_lemma;    // by attribute, all bits or none
  std::vector<std::string> summarised;  // by summary, its label's value
  void* owner = nullptr;
};

struct Reading {
  static constexpr uint32_t kCostPlace = 2;
  static constexpr double kCostUnit = 4;  // nats; keeps a scaled feature near the size of the others

  const Kind* kind;
  uint32_t lemma_code;
  uint16_t lemma, cost_step;
  float cost;   // in units
  float score;  // by the features that see nothing but the word

  // The reading level, but for its derived attributes.
  void write(const Program& program, uint32_t* out) const {
    const uint32_t *own = kind->attributes.data(), *is_lemma = kind->is_lemma.data();
    const uint32_t size = program.reading_size, lemma_bits = lemma_code;
    for (uint32_t i = 0; i < size; ++i) out[i] = own[i] | (is_lemma[i] & lemma_bits);
    out[kCostPlace] = program.cost_steps[cost_step];
    std::memcpy(out + size, &cost, sizeof cost);
  }
};

struct Word {
  std::vector<uint32_t> attributes;
  std::vector<Reading> readings;
};

using Sentence = std::vector<const Word*>;  // the last word is a mark for its end

struct Option {
  const Kind* kind;
  uint32_t lemma;
  double cost;
};

// What is known of a word before its attributes are worked out. Texts are UTF-8.
class Draft {
 public:
  std::string form, lower, shape;
  uint32_t length = 0;  // in characters
  std::vector<std::string> matches, lemmas;
  std::vector<Option> options;

  void write(const Program& program, const Table& facts, Word& word) const {
    word.attributes.reserve(program.word_size + program.of_word.size());
    word.attributes = {code(form), code(lower), code(shape), code(prefix(3))};
    word.attributes.push_back(code(std::to_string(std::min(length, 12u) / 2)));
    for (uint32_t size = 1; size <= 4; ++size) word.attributes.push_back(code(suffix(size)));
    for (const std::string& match : matches) word.attributes.push_back(code(match));
    double least = options.at(0).cost;
    word.readings.reserve(options.size());
    for (const auto& [kind, lemma, cost] : options) {
      const bool is_same = !word.readings.empty() && word.readings.back().lemma == lemma;
      const double step = std::min(std::max(cost, 0.0) + 0.8, program.cost_steps.size() - 1.0);
      word.readings.push_back({kind, is_same ? word.readings.back().lemma_code : code(lemmas.at(lemma)),
                               uint16_t(lemma), uint16_t(step), float(cost / Reading::kCostUnit), 0});
      least = std::min(least, cost);
    }
    std::vector<std::pair<std::string_view, uint32_t>> values;
    for (size_t i = 0; i < program.summaries.size(); ++i) {
      const auto [place, margin] = program.summaries[i];
      values.clear();
      for (size_t own = 0; own < options.size(); ++own) {
        const auto& [kind, lemma, cost] = options[own];
        if (cost > least + margin) continue;
        const uint32_t value = kind->attributes[place] | (kind->is_lemma[place] & word.readings[own].lemma_code);
        auto is_it = [&](auto& known) { return known.second == value; };
        if (!value || std::any_of(values.begin(), values.end(), is_it)) continue;
        values.push_back({kind->is_lemma[place] ? lemmas[lemma] : kind->summarised[i], value});
      }
      word.attributes.push_back(values.size() == 1 ? values[0].second : joined(values));
    }
    word.attributes.resize(program.word_size + program.of_word.size());
    derive(program.of_word, facts, {{word.attributes.data()}});
  }

 private:
  static bool continues(char byte) { return (byte & 0xC0) == 0x80; }

  std::string_view prefix(uint32_t size) const {
    size_t end = 0;
    while (end < lower.size() && (continues(lower[end]) || size--)) ++end;
    return std::string_view(lower).substr(0, end);
  }

  std::string_view suffix(uint32_t size) const {
    size_t start = lower.size();
    while (start && size) size -= !continues(lower[--start]);
    return std::string_view(lower).substr(start);
  }

  static uint32_t joined(std::vector<std::pair<std::string_view, uint32_t>>& values) {
    std::sort(values.begin(), values.end());
    std::string text;
    for (const auto& value : values) text.append(text.empty() ? 0 : 1, ' ').append(value.first);
    return code(text);
  }
};

// The word level of each word of a sentence.
class Surroundings {
 public:
  void look(const Program& program, const Sentence& words) {
    const size_t count = program.lookouts.size();
    seen_.assign((words.size() + 1) * count, 0);
    for (size_t word = words.size(); word-- > 0;) {
      const uint32_t* own = words[word]->attributes.data();
      for (size_t i = 0; i < count; ++i) {
        const Lookout& lookout = program.lookouts[i];
        const uint32_t later = own[lookout.stop] ? 0 : seen_[(word + 1) * count + i], value = own[lookout.attribute];
        seen_[word * count + i] = !value || (lookout.farthest && later) ? later : value;
      }
    }
  }

  void write(const Program& program, const Table& facts, const Sentence& words, size_t word, uint32_t* level) const {
    uint32_t* out = level;
    *out++ = word + 1;
    for (auto [offset, attribute] : program.neighbours) {
      const size_t other = word + offset;
      *out++ = other < words.size() ? words[other]->attributes[attribute] : kOutside;
    }
    const uint32_t* seen = seen_.data() + (word + 1) * program.lookouts.size();
    for (const Lookout& lookout : program.lookouts) {
      *out++ = *seen ? *seen : lookout.otherwise;
      ++seen;
    }
    derive(program.derived[kWord], facts, {{level}});
  }

 private:
  std::vector<uint32_t> seen_;  // by word and lookout: what it finds from that word on
};

}  // namespace fstmorph
