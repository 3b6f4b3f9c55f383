// What a `RankKind` asks for.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi {

/// -1 for the first layer, 1 for the last, otherwise 0.
constexpr int end_asked_by(RankKind kind) {
  return kind >= RankKind::max ? 1 : kind >= RankKind::min ? -1 : 0;
}

/// Whether no other node may share that layer.
constexpr bool asks_for_own_layer(RankKind kind) {
  return kind == RankKind::source || kind == RankKind::sink;
}

}  // namespace sugi
