// Owns a graph's tables and lends them through the C ABI. The host keeps one per graph; tests and
// plugins can make their own.
#pragma once

#include <functional>
#include <memory>
#include <sugi/model/graph.hpp>

namespace sugi {

class GraphStore {
 public:
  /// Gives a row's attribute, or its name where `attribute` is null; null if there is none. The
  /// text must live as long as the store.
  using TextSource =
      std::function<const char*(std::string_view table, Id row, const char* attribute)>;

  /// An empty graph: one row of settings, and the root cluster.
  GraphStore();
  GraphStore(const GraphStore& other);
  GraphStore(GraphStore&& other) noexcept;
  GraphStore& operator=(GraphStore other) noexcept;
  ~GraphStore();

  /// Stays valid when the store is moved.
  Graph graph() const;

  void set_name(Table table, Id row, std::string name);
  void set_attribute(Table table, Id row, std::string_view attribute, std::string value);
  /// Asked for whatever was not set above, so that a reader need not copy its text.
  void set_text_source(TextSource source);

  /// Calls `visit` for each column that has been written, by table and name.
  void for_each_column(const std::function<void(const sugi_column&)>& visit) const;

 private:
  struct Tables;
  std::unique_ptr<Tables> tables_;
};

}  // namespace sugi
