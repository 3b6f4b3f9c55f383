#include "nested/columns.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <new>
#include <string_view>
#include <sugi/model/write_count.hpp>

namespace sugi::nested {
namespace {

/// What these say holds only among the layers, segments and pieces of one scope.
constexpr std::array scope_only{
    nodes::layer.raw,       edges::first_segment.raw,  edges::segment_count.raw,
    edges::first_point.raw, edges::point_count.raw,    edges::merged_into.raw,
    edges::tail_exact.raw,  edges::head_exact.raw,     edges::tail_joined.raw,
    edges::head_joined.raw, clusters::first_layer.raw, clusters::last_layer.raw};

bool same_name(const char* a, const char* b) { return std::string_view(a) == b; }

/// One column of two graphs.
class Copier {
 public:
  Copier(const Graph& from, const Graph& to, const sugi_column& column)
      : source_(static_cast<const char*>(from.raw()->read(from.raw(), &column))),
        target_(static_cast<char*>(to.raw()->write(to.raw(), &column))),
        size_(column.type == SUGI_BYTE  ? 1
              : column.type == SUGI_INT ? sizeof(std::int32_t)
                                        : sizeof(double)) {
    if (source_ == nullptr || target_ == nullptr) throw std::bad_alloc();
  }

  void copy(Id from, Id to) const {
    if (from != none && to != none)
      std::memcpy(target_ + to * size_, source_ + from * size_, size_);
  }

 private:
  const char* source_;
  char* target_;
  std::size_t size_;
};

}  // namespace

void copy_in(const GraphStore& outer, Graph inner, Table table, std::span<const Id> rows) {
  inner.resize(table, std::ssize(rows));
  outer.for_each_column([&](const sugi_column& column) {
    if (!same_name(column.table, table.name)) return;
    const Copier copier(outer.graph(), inner, column);
    for (Id row = 0; row < std::ssize(rows); ++row) copier.copy(rows[row], row);
  });
}

ColumnNames translated_columns(const GraphStore& inner, const Graph& outer) {
  ColumnNames names;
  inner.for_each_column([&](const sugi_column& column) {
    if (write_count(inner.graph(), column) > 1 || write_count(outer, column) == 0)
      names.emplace_back(column.table, column.name);
  });
  return names;
}

std::vector<sugi_column> result_columns(const GraphStore& inner, const ColumnNames& translated) {
  std::vector<sugi_column> results;
  inner.for_each_column([&](const sugi_column& column) {
    const auto is_it = [&](const sugi_column& other) {
      return same_name(other.name, column.name) && same_name(other.table, column.table);
    };
    if (std::ranges::none_of(scope_only, is_it) &&
        !std::ranges::binary_search(translated, ColumnNames::value_type(column.table, column.name)))
      results.push_back(column);
  });
  return results;
}

void copy_out(const Graph& inner, std::span<const sugi_column> columns, Graph outer, Table table,
              std::span<const Id> rows) {
  for (const sugi_column& column : columns) {
    if (rows.empty() || !same_name(column.table, table.name)) continue;
    const Copier copier(inner, outer, column);
    for (Id row = 0; row < std::ssize(rows); ++row) copier.copy(row, rows[row]);
  }
}

}  // namespace sugi::nested
