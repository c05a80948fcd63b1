// The floors of docs/architecture.md.

#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "tests/support/files.hpp"

namespace scanfeed::testing {
namespace {

namespace fs = std::filesystem;

using folder_graph = std::map<fs::path, std::set<fs::path>>;

// Where two paths part, one folder depends on its sibling. A folder's own files count as one more
// sibling of its subfolders, named ".".
void add_include(folder_graph& graph, const fs::path& from, const fs::path& to) {
  const fs::path a = from.parent_path() / ".";
  const fs::path b = to.parent_path() / ".";
  fs::path shared;
  for (auto i = a.begin(), j = b.begin(); i != a.end(); shared /= *i++, ++j) {
    if (*i == *j) continue;
    graph[shared / *i].insert(shared / *j);
    return;
  }
}

folder_graph includes_of_the_source() {
  folder_graph graph;
  const std::array tops{"compressor", "model", "tester", "scenarios"};
  for (const char* top : tops) {
    for (const auto& file : fs::recursive_directory_iterator(source_folder() / top)) {
      if (file.path().extension() != ".cpp" && file.path().extension() != ".hpp") continue;
      for (const std::string& line : lines_of(file_bytes(file.path()))) {
        if (!line.starts_with("#include \"")) continue;
        fs::path included = line.substr(10, line.rfind('"') - 10);
        for (const fs::path owner : tops) {
          const fs::path installed = owner / "include" / included;
          if (fs::exists(source_folder() / installed)) included = installed;
        }
        add_include(graph, fs::relative(file.path(), source_folder()), included);
      }
    }
  }
  return graph;
}

std::set<fs::path> reached_from(const folder_graph& graph, const fs::path& start) {
  std::set<fs::path> reached;
  for (std::vector<fs::path> open{start}; !open.empty();) {
    const auto found = graph.find(open.back());
    open.pop_back();
    if (found == graph.end()) continue;
    for (const fs::path& next : found->second) {
      if (reached.insert(next).second) open.push_back(next);
    }
  }
  return reached;
}

std::vector<std::string> folders_in_circles(const folder_graph& graph) {
  std::vector<std::string> folders;
  for (const auto& each : graph) {
    if (reached_from(graph, each.first).contains(each.first)) folders.push_back(each.first);
  }
  return folders;
}

TEST(floors, a_circle_is_found_at_any_depth) {
  folder_graph graph;
  add_include(graph, "a/b/deep/x.cpp", "a/y.hpp");
  add_include(graph, "a/y.cpp", "c/z.hpp");
  EXPECT_THAT(folders_in_circles(graph), ::testing::IsEmpty());
  add_include(graph, "a/y.cpp", "a/b/w.hpp");
  EXPECT_THAT(folders_in_circles(graph), ::testing::ElementsAre("a/.", "a/b"));
}

TEST(floors, no_folders_include_one_another_in_a_circle) {
  const folder_graph graph = includes_of_the_source();
  EXPECT_THAT(reached_from(graph, "scenarios"),
              ::testing::ElementsAre("compressor", "model", "tester"));
  EXPECT_THAT(folders_in_circles(graph), ::testing::IsEmpty());
}

TEST(floors, the_circuit_uses_nothing_else_of_the_model) {
  EXPECT_THAT(reached_from(includes_of_the_source(), "model/circuit"), ::testing::IsEmpty());
}

}  // namespace
}  // namespace scanfeed::testing
