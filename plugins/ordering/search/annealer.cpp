#include "search/annealer.hpp"

#include <algorithm>
#include <numeric>

#include "search/count.hpp"
#include "search/mover.hpp"

namespace sugi::search {

namespace {

bool passes_on(const Vertex& vertex) {
  return !vertex.held && vertex.degree(up) == 1 && vertex.degree(down) == 1;
}

// Whether a neighbour's star leaves this vertex behind.
bool left_behind(const Wiring& wiring, Id vertex, const MoveSettings& settings) {
  const Vertex& above = wiring.vertices[wiring.links_of(vertex, up).front().to];
  const Vertex& below = wiring.vertices[wiring.links_of(vertex, down).front().to];
  return above.ported || below.ported || wiring.pinned_row[above.row] ||
         wiring.pinned_row[below.row] || above.row < settings.first_row;
}

// Moves the stars of the settings' rows until `limit` work is done. Returns the work.
std::int64_t move_stars(Wiring& wiring, const MoveSettings& settings,
                        std::span<const std::uint8_t> crossed, Sketch* sketch, std::int64_t limit,
                        Random random, const Context& context) {
  std::vector<Id> centres;
  std::int64_t work = 0;
  for (Id row = settings.first_row; row <= settings.last_row; ++row) {
    if (wiring.pinned_row[row]) continue;
    work += wiring.width(row);
    for (const Id id : wiring.rows[row])
      if (const Vertex& vertex = wiring.vertices[id];
          !vertex.border() &&
          (!passes_on(vertex) || vertex.mobile || left_behind(wiring, id, settings)))
        centres.push_back(id);
  }
  random.shuffle(centres);
  Mover mover(wiring, settings, Random(random.next()), sketch);
  Star star;
  const auto is_crossed = [&](Id vertex) {
    return vertex >= std::ssize(crossed) || crossed[vertex] != 0;
  };
  constexpr double idle = 0.3;
  std::int64_t next_poll = 0;
  for (const Id centre : centres) {
    if (work >= limit) break;
    if (work >= next_poll && context.expired()) break;
    if (work >= next_poll) next_poll = work + 1'000'000;
    // A move between rows may have made it spare.
    const Vertex& vertex = wiring.vertices[centre];
    if (wiring.position[centre] >= wiring.width(vertex.row) ||
        wiring.rows[vertex.row][wiring.position[centre]] != centre)
      continue;
    const bool only_for_rows = passes_on(vertex) && !left_behind(wiring, centre, settings);
    star.gather(wiring, centre, settings, !only_for_rows);
    work += 10 + 2 * std::ssize(star.vertices);
    if (only_for_rows)
      if (const auto [top, bottom] = mover.row_range(star); top == bottom) continue;
    // An uncrossed star can only make room for others.
    if (sketch == nullptr && !is_crossed(centre) &&
        std::none_of(star.vertices.begin(), star.vertices.end(), is_crossed) &&
        !random.chance(idle))
      continue;
    work += mover.move(star, std::clamp<std::int64_t>(limit / 8, 500'000, 50'000'000));
  }
  return work;
}

// The rows between strips, which stand still for the round, with -1 and the row count at the ends.
// Strips are of about equal size, except that a random shift splits one between the two ends.
std::vector<Id> strip_borders(const Wiring& wiring, Id strips, Random& random) {
  std::vector<Id> borders{-1};
  const double share = static_cast<double>(wiring.vertices.size()) / strips;
  double due = share * random.real();
  for (Id row = 0; strips > 1 && row < wiring.row_count(); ++row) {
    due -= wiring.width(row);
    if (due > 0 || row < borders.back() + 3) continue;
    borders.push_back(row);
    due += share;
  }
  borders.push_back(wiring.row_count());
  return borders;
}

// With less work than this, copying and counting would cost more than the moves.
bool worth_a_round(const Scored& state, const Annealing& plan) {
  return plan.work > 40 * std::int64_t{state.wiring.wire_count()};
}

class Rounds {
 public:
  Rounds(const Annealing& plan, Random& random, const Context& context)
      : plan_(plan), random_(random), context_(context) {}

  // Moves stars until each has had its turn or the work is spent, and scores the result.
  void run(Scored& state, double temperature, Sketch* sketch, std::int64_t& work) {
    Wiring& wiring = state.wiring;
    if (sketch == nullptr) mark_crossed(wiring, crossed_);
    const std::vector<Id> borders = strip_borders(wiring, plan_.strips, random_);
    std::vector<std::int64_t> done(borders.size() - 1);
    const std::uint64_t seed = random_.next();
    const auto move_strip = [&](Id strip) {
      const MoveSettings settings{plan_.reach,        temperature,        plan_.strips == 1,
                                  plan_.length_price, borders[strip] + 1, borders[strip + 1] - 1};
      done[strip] = move_stars(wiring, settings, crossed_, sketch, work / plan_.strips + 1,
                               Random(seed, strip), context_);
    };
    if (done.size() == 1)
      move_strip(0);
    else
      context_.parallel_for(static_cast<Id>(done.size()), move_strip);
    work -= std::accumulate(done.begin(), done.end(), 100 + 10 * std::int64_t{wiring.wire_count()});
    state.cost = counter_.count(wiring) +
                 std::max<Cost>(plan_.length_price, 0) * std::max<Cost>(wiring.stretch, 0);
  }

 private:
  const Annealing& plan_;
  Random& random_;
  const Context& context_;
  Counter counter_;
  std::vector<std::uint8_t> crossed_;
};

}  // namespace

void anneal(Scored& best, const Annealing& plan, Random& random, const Context& context) {
  // The temperature ends at this share of its start.
  constexpr double floor = 0.2;
  if (!worth_a_round(best, plan)) return;
  Rounds rounds(plan, random, context);
  Scored state = best;
  for (std::int64_t work = plan.work; work > 0 && best.cost > 0 && !context.expired();) {
    const double left = static_cast<double>(work) / static_cast<double>(plan.work);
    if (plan.shows_progress) context.progress(1 - left);
    rounds.run(state, plan.temperature * (floor + (1 - floor) * left), nullptr, work);
    if (state.cost < best.cost) best = state;
  }
}

void straighten(Scored& best, const Annealing& plan, Random& random, const Context& context) {
  constexpr int most_rounds = 4;
  if (!worth_a_round(best, plan)) return;
  Rounds rounds(plan, random, context);
  Scored state = best;
  Sketch sketch;
  std::int64_t work = plan.work;
  for (int round = 0; round < most_rounds && work > 0 && !context.expired(); ++round) {
    sketch.draw(state.wiring);
    rounds.run(state, 0, &sketch, work);
    if (state.cost <= best.cost) best = state;
  }
}

}  // namespace sugi::search
