#include <algorithm>
#include <cerrno>
#include <map>
#include <optional>
#include <sugi/model/store.hpp>
#include <sugi/model/write_count.hpp>
#include <vector>

namespace sugi {
namespace {

// The ABI's way to say why a call failed.
template <class Result>
Result refuse(int cause, Result result) {
  errno = cause;
  return result;
}

struct StoredColumn {
  std::uint32_t type = 0;
  double fill = 0;
  std::uint64_t writes = 0;
  // Only the vector of the column's type is used.
  std::vector<std::uint8_t> bytes;
  std::vector<std::int32_t> integers;
  std::vector<double> reals;

  // Keeps at least one element, so that an empty column still has an address.
  template <class T>
  T* sized(std::vector<T>& values, Id rows) const {
    values.resize(rows, static_cast<T>(fill));
    values.reserve(1);
    return values.data();
  }

  void* values(Id rows) {
    switch (type) {
      case SUGI_BYTE: return sized(bytes, rows);
      case SUGI_INT: return sized(integers, rows);
      case SUGI_REAL: return sized(reals, rows);
      default: return refuse(EINVAL, nullptr);
    }
  }

  StoredColumn selected(std::span<const Id> from) const {
    StoredColumn result{.type = type, .fill = fill, .writes = writes};
    result.values(static_cast<Id>(from.size()));
    const auto gather = [&](const auto& old, auto& fresh) {
      for (std::size_t row = 0; row < fresh.size(); ++row)
        if (from[row] >= 0) fresh[row] = old[from[row]];
    };
    gather(bytes, result.bytes);
    gather(integers, result.integers);
    gather(reals, result.reals);
    return result;
  }
};

template <class T>
using ByName = std::map<std::string, T, std::less<>>;

template <class T>
T& find_or_add(ByName<T>& items, std::string_view name) {
  const auto found = items.find(name);
  return found != items.end() ? found->second : items[std::string(name)];
}

using Texts = std::map<Id, std::string>;

Texts select(const Texts& texts, std::span<const Id> from) {
  Texts result;
  for (Id row = 0; row < std::ssize(from) && !texts.empty(); ++row)
    if (const auto found = texts.find(from[row]); found != texts.end()) result[row] = found->second;
  return result;
}

struct StoredTable {
  Id rows = 0;
  ByName<StoredColumn> columns;
  Texts names;
  ByName<Texts> attributes;
  // Once rows have been selected: each row's number in the text source, or `none`.
  std::optional<std::vector<Id>> source_rows;

  Id source_row(Id row) const {
    if (!source_rows) return row;
    return row < std::ssize(*source_rows) ? (*source_rows)[row] : none;
  }

  StoredTable selected(std::span<const Id> from) const {
    StoredTable result{.rows = static_cast<Id>(from.size()), .names = select(names, from)};
    for (const auto& [key, column] : columns) result.columns.emplace(key, column.selected(from));
    for (const auto& [key, texts] : attributes) result.attributes.emplace(key, select(texts, from));
    std::vector<Id>& sources = result.source_rows.emplace();
    for (const Id row : from) sources.push_back(row >= 0 ? source_row(row) : none);
    return result;
  }
};

// What a lent graph's `host_data` points to.
struct Contents {
  ByName<StoredTable> by_name;
  GraphStore::TextSource text_source;
};

Contents& of(const sugi_graph* graph) { return *static_cast<Contents*>(graph->host_data); }

const StoredTable* find(const sugi_graph* graph, std::string_view table) {
  const auto found = of(graph).by_name.find(table);
  return found == of(graph).by_name.end() ? nullptr : &found->second;
}

}  // namespace

std::uint64_t write_count(const Graph& graph, const sugi_column& column) {
  const StoredTable* table = find(graph.raw(), column.table);
  if (table == nullptr) return 0;
  const auto found = table->columns.find(std::string_view(column.name));
  return found != table->columns.end() ? found->second.writes : 0;
}

struct GraphStore::Tables : Contents {
  sugi_graph raw{sizeof(sugi_graph),
                 static_cast<Contents*>(this),
                 rows,
                 resize,
                 read,
                 write,
                 written,
                 attribute,
                 name,
                 select_rows};

  static std::int32_t rows(const sugi_graph* graph, const char* table) {
    const StoredTable* found = find(graph, table);
    return found != nullptr ? found->rows : 0;
  }

  static std::int32_t resize(const sugi_graph* graph, const char* name, std::int32_t rows) try {
    if (rows < 0) return refuse(EINVAL, SUGI_FAILED);
    StoredTable& table = find_or_add(of(graph).by_name, name);
    for (auto& named : table.columns) named.second.values(rows);
    if (table.source_rows && rows < std::ssize(*table.source_rows)) table.source_rows->resize(rows);
    table.rows = rows;
    return SUGI_OK;
  } catch (const std::exception&) {
    return refuse(ENOMEM, SUGI_FAILED);
  }

  static std::int32_t select_rows(const sugi_graph* graph, const char* name, const Id* rows,
                                  std::int32_t count) try {
    if (count < 0) return refuse(EINVAL, SUGI_FAILED);
    StoredTable& table = find_or_add(of(graph).by_name, name);
    const std::span from(rows, count);
    if (std::ranges::any_of(from, [&](Id row) { return row >= table.rows; }))
      return refuse(EINVAL, SUGI_FAILED);
    table = table.selected(from);
    return SUGI_OK;
  } catch (const std::exception&) {
    return refuse(ENOMEM, SUGI_FAILED);
  }

  static void* lend(const sugi_graph* graph, const sugi_column& wanted, bool writing) try {
    StoredTable& table = find_or_add(of(graph).by_name, wanted.table);
    StoredColumn& column = find_or_add(table.columns, wanted.name);
    if (column.type == 0) {
      column.type = wanted.type;
      column.fill = wanted.fill;
    }
    if (column.type != wanted.type) return refuse(EINVAL, nullptr);
    if (writing) ++column.writes;
    return column.values(table.rows);
  } catch (const std::exception&) {
    return refuse(ENOMEM, nullptr);
  }

  static const void* read(const sugi_graph* graph, const sugi_column* column) {
    return lend(graph, *column, false);
  }

  static void* write(const sugi_graph* graph, const sugi_column* column) {
    return lend(graph, *column, true);
  }

  static std::int32_t written(const sugi_graph* graph, const sugi_column* column) {
    return write_count(Graph(graph), *column) > 0 ? 1 : 0;
  }

  static const char* text(const sugi_graph* graph, const char* table_name, Id row,
                          const char* attribute) {
    const StoredTable* table = find(graph, table_name);
    if (table == nullptr || row < 0 || row >= table->rows) return "";
    const Texts* texts = &table->names;
    if (attribute != nullptr) {
      const auto found = table->attributes.find(std::string_view(attribute));
      texts = found == table->attributes.end() ? nullptr : &found->second;
    }
    if (texts != nullptr)
      if (const auto found = texts->find(row); found != texts->end()) return found->second.c_str();
    const TextSource& source = of(graph).text_source;
    const Id source_row = table->source_row(row);
    const char* lent =
        source && source_row != none ? source(table_name, source_row, attribute) : nullptr;
    return lent != nullptr ? lent : "";
  }

  static const char* attribute(const sugi_graph* graph, const char* table, Id row,
                               const char* name) {
    return text(graph, table, row, name);
  }

  static const char* name(const sugi_graph* graph, const char* table, Id row) {
    return text(graph, table, row, nullptr);
  }
};

GraphStore::GraphStore() : tables_(std::make_unique<Tables>()) {
  graph().resize(settings::table, 1);
  graph().resize(clusters::table, 1);
}

GraphStore::GraphStore(const GraphStore& other) : tables_(std::make_unique<Tables>()) {
  tables_->by_name = other.tables_->by_name;
  tables_->text_source = other.tables_->text_source;
}

GraphStore::GraphStore(GraphStore&& other) noexcept = default;

GraphStore& GraphStore::operator=(GraphStore other) noexcept {
  tables_.swap(other.tables_);
  return *this;
}

GraphStore::~GraphStore() = default;

Graph GraphStore::graph() const { return Graph(&tables_->raw); }

void GraphStore::set_name(Table table, Id row, std::string name) {
  find_or_add(tables_->by_name, table.name).names[row] = std::move(name);
}

void GraphStore::set_attribute(Table table, Id row, std::string_view attribute, std::string value) {
  find_or_add(find_or_add(tables_->by_name, table.name).attributes, attribute)[row] =
      std::move(value);
}

void GraphStore::set_text_source(TextSource source) { tables_->text_source = std::move(source); }

void GraphStore::for_each_column(const std::function<void(const sugi_column&)>& visit) const {
  for (const auto& [table_name, table] : tables_->by_name)
    for (const auto& [name, column] : table.columns)
      if (column.writes > 0) visit({table_name.c_str(), name.c_str(), column.type, column.fill});
}

}  // namespace sugi
