#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <sugi/routing/detour.hpp>
#include <sugi/routing/occupancy.hpp>
#include <vector>

namespace sugi::routing {
namespace {

Route detour(Point from, Point to, const Obstacles& obstacles) {
  Route route{from};
  add_detour(route, to, obstacles);
  return route;
}

bool is_free(Point from, Point to, const std::vector<Box>& boxes) {
  return std::ranges::none_of(boxes, [&](const Box& box) {
    const Share share = share_within(from, to, box.grown(-1e-3));
    return share.from <= share.to;
  });
}

double free_length(const Route& route, const std::vector<Box>& boxes) {
  const std::vector<Point> line = flatten(route, 0.01);
  double total = 0;
  for (std::size_t at = 1; at < line.size(); ++at) {
    EXPECT_TRUE(is_free(line[at - 1], line[at], boxes));
    total += length(line[at] - line[at - 1]);
  }
  return total;
}

// Bellman and Ford, on the corners of all boxes.
double shortest_length(Point from, Point to, const std::vector<Box>& boxes) {
  std::vector<Point> points{from, to};
  for (const Box& box : boxes)
    for (const double x : {box.left, box.right})
      for (const double y : {box.top, box.bottom}) points.push_back({x, y});
  std::vector<double> distance(points.size(), 1e9);
  distance[0] = 0;
  for (std::vector<double> before; before != distance;) {
    before = distance;
    for (std::size_t a = 0; a < points.size(); ++a)
      for (std::size_t b = 0; b < points.size(); ++b)
        if (const double reached = distance[a] + length(points[b] - points[a]);
            reached < distance[b] && is_free(points[a], points[b], boxes))
          distance[b] = reached;
  }
  return distance[1];
}

TEST(Detour, IsTheShortestWayAndCutsNoBoxWhenRounded) {
  std::mt19937 random(1);
  const auto below = [&](int bound) { return static_cast<double>(random() % bound); };
  for (int round = 0; round < 40; ++round) {
    std::vector<Box> boxes(10);
    for (Box& box : boxes) {
      const Point size{5 + below(50), 5 + below(90)};
      box = Box::around({30 + below(240), below(200)}, size.x, size.y);
    }
    const Point from{0, below(200)};
    const Point to{300, below(200)};
    EXPECT_NEAR(free_length(detour(from, to, {boxes, 0}), boxes), shortest_length(from, to, boxes),
                0.2);
    const Route roomy = detour(from, to, {boxes, 4});
    EXPECT_GE(free_length(roomy, boxes), length(to - from));
    EXPECT_EQ(roomy.front(), from);
    EXPECT_EQ(roomy.back(), to);
  }
}

TEST(Detour, TakesANarrowGapRatherThanLeaveItsBounds) {
  const std::vector<Box> boxes{{40, 0, 60, 80}, {40, 81, 60, 100}};
  const Box bounds{0, 1, 100, 99};
  const Route route = detour({0, 10}, {100, 10}, {boxes, 4, bounds});
  EXPECT_GT(free_length(route, boxes), 170);
  EXPECT_TRUE(std::ranges::all_of(route, [&](Point point) { return bounds.holds(point); }));
}

TEST(Detour, RunsStraightWhereThereIsNoWay) {
  const std::vector<Box> wall{{40, -10, 60, 110}};
  const Route route = detour({0, 10}, {100, 10}, {wall, 4, {0, 0, 100, 100}});
  EXPECT_EQ(route, polyline_route(std::vector<Point>{{0, 10}, {100, 10}}));
}

}  // namespace
}  // namespace sugi::routing
