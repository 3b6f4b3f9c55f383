#include "search/annealer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/count.hpp"
#include "search/far_ports.hpp"
#include "search/mover.hpp"

namespace sugi::search {

namespace {

bool passes_on(const Vertex& vertex) {
  return !vertex.held && vertex.degree(up) == 1 && vertex.degree(down) == 1;
}

// Whether a neighbour's star leaves this vertex behind.
bool left_behind(const Part& part, Id vertex, const MoveSettings& settings) {
  const Vertex& above = part.vertices[part.halves_of(vertex, up).front().to];
  const Vertex& below = part.vertices[part.halves_of(vertex, down).front().to];
  return above.ported || below.ported || part.pinned_layer[above.layer] ||
         part.pinned_layer[below.layer] || above.layer < settings.first_layer;
}

// Moves the stars of the settings' layers until `limit` work is done. Returns the work.
std::int64_t move_stars(Part& part, const MoveSettings& settings,
                        std::span<const std::uint8_t> crossed, Sketch* sketch, std::int64_t limit,
                        Random random, const Context& context) {
  std::vector<Id> centres;
  std::int64_t work = 0;
  for (Id layer = settings.first_layer; layer <= settings.last_layer; ++layer) {
    if (part.pinned_layer[layer]) continue;
    work += part.width(layer);
    for (const Id id : part.layers[layer])
      if (const Vertex& vertex = part.vertices[id];
          !vertex.border() &&
          (!passes_on(vertex) || vertex.mobile || left_behind(part, id, settings)))
        centres.push_back(id);
  }
  random.shuffle(centres);
  Mover mover(part, settings, Random(random.next()), sketch);
  Star star;
  const auto is_crossed = [&](Id vertex) {
    return vertex >= std::ssize(crossed) || crossed[vertex] != 0;
  };

  std::int64_t next_poll = 0;
  for (const Id centre : centres) {
    if (work >= limit) break;
    if (work >= next_poll && context.expired()) break;
    if (work >= next_poll) next_poll = work + work_between_polls;
    // A move between layers may have made it spare.
    const Vertex& vertex = part.vertices[centre];
    if (part.position[centre] >= part.width(vertex.layer) ||
        part.layers[vertex.layer][part.position[centre]] != centre)
      continue;
    const bool only_for_layers = passes_on(vertex) && !left_behind(part, centre, settings);
    star.gather(part, centre, settings, !only_for_layers);
    work += work_per_star + 2 * std::ssize(star.vertices);
    if (only_for_layers)
      if (const auto [top, bottom] = mover.layer_range(star); top == bottom) continue;

    if (sketch == nullptr && !is_crossed(centre) &&
        std::none_of(star.vertices.begin(), star.vertices.end(), is_crossed) &&
        !random.chance(idle_chance))
      continue;
    work +=
        mover.move(star, std::clamp(limit / dearest_move_share, least_move_limit, most_move_limit));
  }
  return work;
}

// The layers between strips, which stand still for the round, with -1 and the layer count at the
// ends. Strips are of about equal size, except that a random shift splits one between the two ends.
std::vector<Id> strip_borders(const Part& part, Id strips, Random& random) {
  std::vector<Id> borders{-1};
  const double share = static_cast<double>(part.vertices.size()) / strips;
  double due = share * random.real();
  for (Id layer = 0; strips > 1 && layer < part.layer_count(); ++layer) {
    due -= part.width(layer);
    if (due > 0 || layer < borders.back() + 3) continue;
    borders.push_back(layer);
    due += share;
  }
  borders.push_back(part.layer_count());
  return borders;
}

bool worth_a_round(const Scored& state, const Annealing& plan) {
  return plan.work > least_annealing_work * state.part.segment_count();
}

class Rounds {
 public:
  Rounds(const Annealing& plan, Random& random, const Context& context)
      : plan_(plan), random_(random), context_(context) {}

  // Moves stars until each has had its turn or the work is spent, and scores the result.
  void run(Scored& state, double temperature, Sketch* sketch, std::int64_t& work) {
    Part& part = state.part;
    if (sketch == nullptr) mark_crossed(part, crossed_);
    const std::vector<Id> borders = strip_borders(part, plan_.strips, random_);
    std::vector<std::int64_t> done(borders.size() - 1);
    const std::uint64_t seed = random_.next();
    const auto move_strip = [&](Id strip) {
      const MoveSettings settings{plan_.reach,        temperature,        plan_.strips == 1,
                                  plan_.length_price, borders[strip] + 1, borders[strip + 1] - 1};
      done[strip] = move_stars(part, settings, crossed_, sketch, work / plan_.strips + 1,
                               Random(seed, strip), context_);
    };
    if (done.size() == 1)
      move_strip(0);
    else
      context_.parallel_for(static_cast<Id>(done.size()), move_strip);
    work -= std::accumulate(done.begin(), done.end(),
                            work_per_pass_over_part + round_work * part.segment_count());
    choose_lane_sides(part);
    state.cost =
        (part.inversion_price == 0 ? counter_.count(part, context_) : counter_.score(part)) +
        std::max<Cost>(plan_.length_price, 0) * std::max<Cost>(part.stretch, 0);
  }

  void price_slant(Scored& state) {
    if (plan_.length_price <= 0 || state.part.inversion_price > 0) return;
    sketch_.draw(state.part);
    state.slant = std::llround(static_cast<double>(plan_.length_price) * sketch_.slant(state.part));
  }

 private:
  const Annealing& plan_;
  Random& random_;
  const Context& context_;
  Counter counter_;
  Sketch sketch_;
  std::vector<std::uint8_t> crossed_;
};

}  // namespace

void place_arches(Part& part) {
  const MoveSettings settings{.reach = static_cast<Id>(part.vertices.size()),
                              .change_layers = false};
  Mover mover(part, settings, Random(0), nullptr);
  Star star;
  for (Id vertex = 0; vertex < std::ssize(part.vertices); ++vertex) {
    if (part.vertices[vertex].role != Role::arch) continue;
    star.gather(part, vertex, settings, false);
    mover.move(star, std::numeric_limits<std::int64_t>::max());
  }
}

void anneal(Scored& best, const Annealing& plan, Random& random, const Context& context) {
  if (!worth_a_round(best, plan)) return;
  Rounds rounds(plan, random, context);
  // In strips no node changes layers, and a sketch of so many would take as long as a round.
  const bool prices_slant = plan.strips == 1;
  if (prices_slant) rounds.price_slant(best);
  Scored state = best;
  for (std::int64_t work = plan.work; work > 0 && best.cost > 0 && !context.expired();) {
    const double left = static_cast<double>(work) / static_cast<double>(plan.work);
    if (plan.shows_progress) context.progress(1 - left);
    rounds.run(state, std::lerp(last_temperature, first_temperature, left), nullptr, work);
    if (state.cost > best.cost + best.slant / slant_variation) continue;
    if (prices_slant) rounds.price_slant(state);
    if (state.total() < best.total()) best = state;
  }
}

void straighten(Scored& best, const Annealing& plan, Random& random, const Context& context) {
  if (!worth_a_round(best, plan)) return;
  Rounds rounds(plan, random, context);
  rounds.price_slant(best);
  Scored state = best;
  Sketch sketch;
  std::int64_t work = plan.work;
  for (int round = 0; round < straightening_rounds && work > 0 && !context.expired(); ++round) {
    sketch.draw(state.part);
    rounds.run(state, 0, &sketch, work);
    rounds.price_slant(state);
    if (state.total() <= best.total()) best = state;
  }
}

}  // namespace sugi::search
