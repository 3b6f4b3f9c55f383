#include "engine/ledger.hpp"

#include <algorithm>
#include <array>
#include <sugi/facts/facts.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/write_count.hpp>

#include "engine/plan.hpp"

namespace sugi::engine {
namespace {

// A column in which a phase says something about its result. A phase that has never heard of the
// note cannot take it back, so the host does when that phase writes a result of its own.
struct Note {
  const Column<bool>& column;
  const Column<Id>& result;
  bool (*outdated_by)(const Entry& entry);
};

bool gives_afresh(const Entry& entry, const char* fact) {
  return has(entry.gives, fact) && !has(entry.needs, fact) && !has(entry.needs, "ordered");
}

constexpr std::array notes{
    // An ordering that moves the free nodes leaves them free.
    Note{nodes::layer_free, nodes::layer,
         [](const Entry& entry) {
           return has(entry.gives, "layered") && !has(entry.gives, "ordered");
         }},
    // A phase that adjusts a layering may leave such edges as they are.
    Note{edges::yielded, nodes::layer,
         [](const Entry& entry) { return only_layers(entry) && gives_afresh(entry, "layered"); }},
    Note{settings::order_expected, vertices::order,
         [](const Entry& entry) {
           return gives_afresh(entry, "proper") || gives_afresh(entry, "ordered");
         }},
};

// Rows carry this along when they are selected, and lose it when they are made anew.
constexpr Column<bool> old_segment{segments::table, "host.old"};

}  // namespace

void Ledger::before(const Step& step) {
  for (const std::string& fact : step.entry->needs)
    if (const auto lost = lost_.find(fact); lost != lost_.end())
      fail_at(step.where, step.entry->name + " needs the fact " + quote(fact) + ", which " +
                              lost->second + " has undone by making the dummies anew; give that " +
                              "fact after it");
  segments_marked_ = !on_dummies_.empty() && graph_.rows(segments::table) > 0;
  if (segments_marked_) std::ranges::fill(graph_.write(old_segment), true);
  writes_before_.clear();
  for (const Note& note : notes)
    for (const sugi_column& column : {note.column.raw, note.result.raw})
      writes_before_.push_back(write_count(graph_, column));
}

const Words& Ledger::after(const Step& step) {
  clear_stale_notes(*step.entry);
  follow_dummies(*step.entry);
  facts_ = facts_after(std::move(facts_), *step.entry);
  return facts_;
}

void Ledger::clear_stale_notes(const Entry& entry) {
  auto before = writes_before_.begin();
  for (const Note& note : notes) {
    const bool wrote_note = write_count(graph_, note.column.raw) != *before++;
    const bool wrote_result = write_count(graph_, note.result.raw) != *before++;
    if (wrote_result && !wrote_note && note.outdated_by(entry) && graph_.written(note.column))
      std::ranges::fill(graph_.write(note.column), false);
  }
}

// A fact of a plugin's own rests on the dummies if its phase needs or makes them.
void Ledger::follow_dummies(const Entry& entry) {
  if (segments_marked_ && std::ranges::count(graph_.read(old_segment), true) == 0) {
    for (const std::string& fact : on_dummies_) lost_[fact] = entry.name;
    std::erase_if(facts_, [&](const std::string& fact) { return has(on_dummies_, fact); });
    on_dummies_.clear();
  }
  const auto has_dummies = [&](const std::string& fact) {
    return has(on_dummies_, fact) ||
           (find_fact(fact) != nullptr && !has({"valid", "acyclic", "layered"}, fact));
  };
  const bool rests = std::ranges::any_of(entry.needs, has_dummies) || has(entry.gives, "proper");
  for (const std::string& fact : entry.gives) {
    lost_.erase(fact);
    if (rests && find_fact(fact) == nullptr) on_dummies_.push_back(fact);
  }
}

}  // namespace sugi::engine
