// The C++ view of a graph that the host owns. Columns are looked up by name, so fetch each span
// once, outside loops, and again after its table is resized.
#pragma once

#include <cerrno>
#include <cstddef>
#include <new>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <sugi/model/columns.hpp>

namespace sugi {

class Graph {
 public:
  explicit Graph(const sugi_graph* raw) : raw_(raw) {}

  Id rows(Table table) const { return raw_->rows(raw_, table.name); }
  Id node_count() const { return rows(nodes::table); }
  Id edge_count() const { return rows(edges::table); }

  void resize(Table table, std::int64_t rows) {
    if (rows <= std::numeric_limits<Id>::max()) {
      if (raw_->resize(raw_, table.name, static_cast<Id>(rows)) == SUGI_OK) return;
      throw_if_out_of_memory();
    }
    throw std::length_error("no room for " + std::to_string(rows) + " " + table.name);
  }

  /// Gives the table this many rows, all at their fill values.
  void reset(Table table, std::int64_t rows) {
    resize(table, 0);
    resize(table, rows);
  }

  /// Makes row i the old row `from[i]`, or a fresh one where that is `none`, in every column of the
  /// table. The caller renumbers the columns that refer to it.
  void select_rows(Table table, std::span<const Id> from) {
    if (raw_->size < offsetof(sugi_graph, select_rows) + sizeof(raw_->select_rows))
      throw std::runtime_error("this plugin selects rows, which needs a newer sugi");
    if (raw_->select_rows(raw_, table.name, from.data(), static_cast<Id>(from.size())) == SUGI_OK)
      return;
    throw_if_out_of_memory();
    throw std::runtime_error(std::string("cannot select these rows of ") + table.name);
  }

  /// Adds a row and returns it.
  Id append(Table table) {
    const Id row = rows(table);
    resize(table, std::int64_t{row} + 1);
    return row;
  }

  template <class T>
  std::span<const T> read(const Column<T>& column) const {
    return lent(static_cast<const T*>(raw_->read(raw_, &column.raw)), column.raw);
  }

  template <class T>
  std::span<T> write(const Column<T>& column) {
    return lent(static_cast<T*>(raw_->write(raw_, &column.raw)), column.raw);
  }

  /// False if every row still has the fill value because nobody has asked to write the column.
  template <class T>
  bool written(const Column<T>& column) const {
    return raw_->written(raw_, &column.raw) != 0;
  }

  /// The value of a column in `settings`.
  template <class T>
  T setting(const Column<T>& column) const {
    return read(column).front();
  }

  std::string_view attribute(Table table, Id row, const char* name) const {
    return raw_->attribute(raw_, table.name, row, name);
  }

  /// The row's name in the input, or "#row", for messages.
  std::string name(Table table, Id row) const {
    const std::string given = raw_->name(raw_, table.name, row);
    return given.empty() ? std::string("#").append(std::to_string(row)) : given;
  }

  /// "tail -> head", for messages.
  std::string edge_name(Id edge) const {
    return name(nodes::table, read(edges::tail)[edge]) + " -> " +
           name(nodes::table, read(edges::head)[edge]);
  }

  const sugi_graph* raw() const { return raw_; }

 private:
  // Call it straight after the host has refused something.
  static void throw_if_out_of_memory() {
    if (errno == ENOMEM) throw std::bad_alloc();
  }

  template <class T>
  std::span<T> lent(T* values, const sugi_column& column) const {
    if (values != nullptr) return {values, static_cast<std::size_t>(rows({column.table}))};
    throw_if_out_of_memory();
    throw std::runtime_error(std::string("column ") + column.table + "." + column.name +
                             " has another type");
  }

  const sugi_graph* raw_;
};

}  // namespace sugi
