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
                        std::span<const std::uint8_t> crossed, std::int64_t limit, Random random,
                        const Context& context) {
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
  Mover mover(wiring, settings, Random(random.next()));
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
    if (!is_crossed(centre) &&
        std::none_of(star.vertices.begin(), star.vertices.end(), is_crossed) &&
        !random.chance(idle))
      continue;
    work += mover.move(star);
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

}  // namespace

void anneal(Scored& best, const Annealing& plan, Random& random, const Context& context) {
  Wiring wiring = best.wiring;
  Counter counter;
  std::vector<std::uint8_t> crossed;
  MoveSettings settings{
      .reach = plan.reach, .change_rows = plan.strips == 1, .length_price = plan.length_price};
  // The temperature falls to `floor` times its start, and the last share `cold` of the work is at
  // 0.
  constexpr double cold = 0.15;
  constexpr double floor = 0.3;
  for (std::int64_t work = 0; work < plan.work && best.cost > 0 && !context.expired();) {
    const double left = 1 - static_cast<double>(work) / static_cast<double>(plan.work);
    settings.temperature =
        left < cold ? 0 : plan.temperature * (floor + (1 - floor) * (left - cold) / (1 - cold));
    mark_crossed(wiring, crossed);
    const std::vector<Id> borders = strip_borders(wiring, plan.strips, random);
    std::vector<std::int64_t> done(borders.size() - 1);
    const std::uint64_t seed = random.next();
    const auto move_strip = [&](Id strip) {
      MoveSettings own = settings;
      own.first_row = borders[strip] + 1;
      own.last_row = borders[strip + 1] - 1;
      done[strip] = move_stars(wiring, own, crossed, (plan.work - work) / plan.strips + 1,
                               Random(seed, strip), context);
    };
    if (done.size() == 1)
      move_strip(0);
    else
      context.parallel_for(static_cast<Id>(done.size()), move_strip);
    work += std::accumulate(done.begin(), done.end(), 100 + 10 * std::int64_t{wiring.wire_count()});
    const Cost cost = counter.count(wiring) +
                      std::max<Cost>(plan.length_price, 0) * std::max<Cost>(wiring.stretch, 0);

    if (cost < best.cost) {
      best.wiring = wiring;
      best.cost = cost;
    }
  }
}

}  // namespace sugi::search
