// Spelling correction: a word, an edit transducer and the analyser, composed as the search goes.
//
// Each place in the word has a queue, from which a bounded number of hypotheses is taken best
// first, so the work is linear in the word's length whatever the word is.
#pragma once

#include <queue>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "network.h"

namespace fstmorph {

struct Correction {
  std::string text;
  float edits;  // the edit transducer's share of the cost
  float cost;
};

struct Limits {
  float edits;        // the most that the edits of one word may cost
  float beam;         // how far a hypothesis may lie behind the best at its place
  uint32_t per_place; // hypotheses taken from each queue
  uint32_t per_state; // different texts among them that share all their states
};

// It calls no Python, so the GIL guards a shared one.
class Speller {
 public:
  // `morph_cost` stands in for the tree rules, which the search does not see.
  void prepare(const Network& network, const Transducer& typos, float morph_cost) {
    network_ = &network;
    typos_ = typos;
    morph_cost_ = morph_cost;
    for (uint32_t mark : {0u, kOverlay}) {
      const Trie& trie = trie_of(mark);
      ahead_[mark >> 31].assign(trie.size / Trie::kSmallestNode + 1, 0);
      for (int morphs = 0; morphs < (mark ? 1 : 2); ++morphs) {
        for (uint32_t junction = trie.data ? network.junctions : 0; junction-- > 0;) {
          look_ahead(trie.root(junction), mark, junction == network.junctions - 1);
        }
      }
    }
  }

  // The words within the limits, in no order; the word itself too, if the analyser takes it.
  std::vector<Correction> correct(std::string_view word, const Limits& limits) {
    word_ = word;
    limits_ = limits;
    letters_.assign(1, {});
    queues_.assign(word.size() + 1, {});
    best_.assign(word.size() + 1, kNever);
    found_.clear();
    offer({0, 0, 0, 0, 0, 0}, 0);
    for (uint32_t place = 0; place <= word.size(); ++place) drain(place);
    std::vector<Correction> corrections;
    for (auto& [hash, hypothesis] : found_) {
      corrections.push_back({spell(hypothesis.text), hypothesis.edits, hypothesis.cost});
    }
    return corrections;
  }

 private:
  static constexpr uint32_t kLongestEdit = 24;  // in arcs; stops a transducer that writes for ever

  static constexpr uint32_t kOverlay = 1u << 31;  // marks a state of the user's trie

  struct Hypothesis {
    float estimate, cost, edits;
    uint32_t typo_state, state;
    uint32_t text;  // its last letter
    bool operator<(const Hypothesis& other) const { return estimate > other.estimate; }
  };
  struct Letter {
    uint64_t hash = 1;  // of the text up to here
    uint32_t before = 0;
    uint8_t byte = 0;
  };

  static uint64_t mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15;
    return hash ^ hash >> 29;
  }

  const Trie& trie_of(uint32_t state) const {
    return state & kOverlay ? network_->overlay : network_->lexicon;
  }

  Trie::Node node_of(uint32_t state) const { return trie_of(state).node(state & ~kOverlay); }

  // A run of letters has the value of the node that it ends in.
  float& ahead_of(Trie::Node node, uint32_t mark) {
    while (Trie::is_letter(node)) ++node;
    return ahead_[mark >> 31][(node - trie_of(mark).data) / Trie::kSmallestNode];
  }

  float ahead(uint32_t state) { return ahead_of(node_of(state), state & kOverlay); }

  // Calls `visit(junction, cost)` for the arcs that read nothing. Patterns and guesses would take
  // any text, so they are left out.
  template <class Visit>
  void for_exits(Trie::Node node, Visit visit) const {
    for (Group group = Trie::exits(node); group.bytes; group = group.next()) {
      if (group.flags() & (kGuessed | kSpare)) continue;
      const float more = group.label() && !(group.flags() & kEnding) ? morph_cost_ : 0;
      for (uint32_t way = 0; way < group.size(); ++way) {
        if (group.target(way) < network_->junctions) visit(group.target(way), group.cost(way) + more);
      }
    }
  }

  // A morph is paid for at its end. Knowing the cheapest way on from each state makes hypotheses
  // in the middle of different morphs comparable.
  float look_ahead(Trie::Node node, uint32_t mark, bool is_end = false) {
    while (Trie::is_letter(node)) ++node;
    float least = is_end ? 0 : kNever;
    for_exits(node, [&](uint32_t junction, float cost) { least = std::min(least, cost + ahead(junction)); });
    trie_of(mark).for_letters(node, 0, [&](uint8_t, Trie::Node next, float) {
      least = std::min(least, look_ahead(next, mark));
    });
    return ahead_of(node, mark) = least;
  }

  void offer(Hypothesis hypothesis, uint32_t place) {
    hypothesis.estimate = hypothesis.cost + ahead(hypothesis.state);
    if (hypothesis.estimate == kNever || hypothesis.estimate > best_[place] + limits_.beam) return;
    best_[place] = std::min(best_[place], hypothesis.estimate);
    queues_[place].push(hypothesis);
  }

  void drain(uint32_t place) {
    auto& queue = queues_[place];
    seen_.clear();
    visits_.clear();
    for (uint32_t taken = 0; taken < limits_.per_place && !queue.empty();) {
      const Hypothesis hypothesis = queue.top();
      queue.pop();
      if (hypothesis.estimate > best_[place] + limits_.beam) break;
      const uint64_t text = letters_[hypothesis.text].hash;
      if (hypothesis.state == network_->junctions - 1) {
        if (place == word_.size()) found_.emplace(text, hypothesis);
        continue;
      }
      const uint64_t states = uint64_t(hypothesis.typo_state) << 32 | hypothesis.state;
      if (!seen_.insert(mix(text, states)).second || ++visits_[states] > limits_.per_state) continue;
      ++taken;
      for_silent_arcs(hypothesis, place == word_.size(), [&](auto next) { offer(next, place); });
      edit(hypothesis, place, 0, false);
    }
    queue = {};
  }

  // Leave a morph, cross a bridge, or step over to the user's words.
  template <class Visit>
  void for_silent_arcs(const Hypothesis& from, bool may_end, Visit visit) {
    Hypothesis next = from;
    if (from.state < network_->junctions && network_->overlay.data) {
      next.state |= kOverlay;
      visit(next);
    }
    for_exits(node_of(from.state), [&](uint32_t junction, float cost) {
      next.state = junction;
      next.cost = from.cost + cost;
      if (next.cost < kNever && (may_end || junction != network_->junctions - 1)) visit(next);
    });
  }

  // Follow the edit transducer up to its next final state: one letter copied, or one slip.
  void edit(const Hypothesis& from, uint32_t place, uint32_t depth, bool wrote) {
    if (depth && typos_.final[from.typo_state] < kNever) return offer(from, place);
    if (depth > kLongestEdit) return;
    for (uint32_t read = 0; read < 2 && place + read <= word_.size(); ++read) {
      const uint8_t byte = read ? word_[place] : 0;
      if (read && !byte) return;  // NUL is the transducer's epsilon
      const float room = best_[place + read] + limits_.beam - from.cost - ahead(from.state);
      for (auto [arc, end] = typos_.arcs(from.typo_state, byte); arc < end; ++arc) {
        const float cost = typos_.weight[arc];
        if (from.edits + cost > limits_.edits || (typos_.output[arc] && cost > room)) continue;
        Hypothesis next = from;
        next.cost += cost;
        next.edits += cost;
        next.typo_state = typos_.next[arc];
        if (typos_.output[arc]) {
          write(next, typos_.output[arc], place + read, depth + 1, wrote);
        } else {
          edit(next, place + read, depth + 1, wrote);
        }
      }
    }
  }

  // Let the analyser read a byte. A slip of several letters may lie across the end of a morph.
  void write(const Hypothesis& from, uint8_t byte, uint32_t place, uint32_t depth, bool inside) {
    const Trie& trie = trie_of(from.state);
    if (const Trie::Node node = trie.step(node_of(from.state), byte)) {
      Hypothesis next = from;
      next.state = uint32_t(node - trie.data) | (from.state & kOverlay);
      next.text = letters_.size();
      letters_.push_back({mix(letters_[from.text].hash, byte), from.text, byte});
      edit(next, place, depth, true);
    }
    if (!inside || (byte & 0xC0) == 0x80) return;
    for_silent_arcs(from, false, [&](const Hypothesis& next) {
      if (next.cost + ahead(next.state) > best_[place] + limits_.beam) return;
      write(next, byte, place, depth, true);
    });
  }

  std::string spell(uint32_t letter) const {
    std::string text;
    for (; letter; letter = letters_[letter].before) text.push_back(letters_[letter].byte);
    return {text.rbegin(), text.rend()};
  }

  const Network* network_ = nullptr;
  Transducer typos_;
  float morph_cost_ = 0;
  std::vector<float> ahead_[2];  // by node: of the lexicon, and of the overlay

  std::string_view word_;
  Limits limits_{};
  std::vector<Letter> letters_;
  std::vector<std::priority_queue<Hypothesis>> queues_;
  std::vector<float> best_;
  std::unordered_set<uint64_t> seen_;
  std::unordered_map<uint64_t, uint32_t> visits_;
  std::unordered_map<uint64_t, Hypothesis> found_;
};

}  // namespace fstmorph
