#include "tests/site/browser.hpp"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/support/process.hpp"

namespace scanfeed::testing {
namespace {

using nlohmann::json;

// Reads the page as a person would: from where things are drawn, and from the labels beside them.
constexpr const char* readers = R"js(
  var all = (selector) => [...document.querySelectorAll(selector)];
  function number(label) {
    const [, digits, prefix] = label.match(/^([\d.]+) ?([nµmkMG]?)/);
    return digits * ({n: 1e-9, µ: 1e-6, m: 1e-3, k: 1e3, M: 1e6, G: 1e9}[prefix] ?? 1);
  }
  function reading(section, side, place) {
    const ticks = all(`${section} .${side}.tick`);
    const [a, b] = [ticks[0], ticks.at(-1)].map((tick) =>
      ({place: tick[side].baseVal[0].value, value: number(tick.textContent)}));
    const share = (place - a.place) / (b.place - a.place);
    return all(`${section} .${side}.title`)[0].textContent.includes('log scale')
      ? a.value * (b.value / a.value) ** share : a.value + (b.value - a.value) * share;
  }
  var marks = (section) => all(`${section} .mark`).map((mark) => {
    const {e, f} = mark.transform.baseVal.consolidate().matrix;
    return {point: +mark.dataset.point, muted: mark.classList.contains('series6'),
            x: reading(section, 'x', e), y: reading(section, 'y', f)};
  });
  var fitsTheWindow = () => document.documentElement.scrollWidth <= innerWidth;
)js";

const std::string odd_name = "<img src=x onerror=alert(1)>\"'.cubes";

class a_report_page : public ::testing::Test {
 protected:
  json open(const std::string& command, const std::string& page, int width) {
    const outcome ran = run_shell(
        "scanfeed convert synthetic:patterns=60,cells=512,care=0.05 -o a.cubes >/dev/null\nmv "
        "a.cubes " +
            shell_word(odd_name) + "\nscanfeed " + command + " --method 9c-huffman --json " +
            shell_word(odd_name),
        folder.path());
    EXPECT_EQ(ran.status, 0) << ran.err;
    chromium.open(folder / page, width);
    chromium.evaluate(readers);
    EXPECT_NE(chromium.evaluate("all('.subject')[0].textContent").get<std::string>().find(odd_name),
              std::string::npos);
    EXPECT_EQ(chromium.evaluate("document.images.length"), 0);
    EXPECT_EQ(chromium.evaluate("fitsTheWindow()"), true);
    return json::parse(ran.out);
  }
  void TearDown() override { EXPECT_EQ(chromium.complaints(), std::vector<std::string>{}); }

  static void expect_close(double read, double exact) { EXPECT_NEAR(read, exact, exact * 0.005); }

  scratch_folder folder;
  browser chromium;
};

TEST_F(a_report_page, of_a_sweep_plots_the_values_of_the_json_and_sorts) {
  const json swept =
      open("sweep -o out --pins 1,2,4,16 --chains 2,8,32 --buffer-bits 2,256 --channels 100",
           "out/report.html", 1200);
  std::map<int, json> points;
  for (const json& point : swept["points"]) points[point["point"]] = point;
  ASSERT_EQ(points.size(), 12);
  EXPECT_EQ(chromium.evaluate("all('h1')[0].textContent"), swept["recommendation"]);
  EXPECT_EQ(chromium.evaluate("all('#infeasible tbody tr').length"), 12);

  const auto each = [&](const std::string& expression, std::size_t count, const auto& check) {
    SCOPED_TRACE(expression);
    const json items = chromium.evaluate(expression);
    EXPECT_EQ(items.size(), count);
    for (const json& item : items) check(item, points.at(item["point"]));
  };
  each("marks('#time')", 12 + 4, [](const json& mark, const json& point) {
    expect_close(mark["x"], point["pins"]);
    expect_close(mark["y"], point[mark["muted"] ? "baseline_time_s" : "test_time_s"]);
  });
  each("marks('#pareto')", 12, [](const json& mark, const json& point) {
    expect_close(mark["x"], point["decoder_area"]);
    expect_close(mark["y"], point["test_time_s"]);
    EXPECT_NE(mark["muted"], point["pareto"]);
  });
  each("marks('#throughput')", 12, [](const json& mark, const json& point) {
    expect_close(mark["y"], point["dies_per_hour"]);
  });
  each(
      R"(all('.heat td').map((cell) => ({point: +cell.dataset.point, time: number(cell.textContent),
          pins: number(all('.heat tr')[0].cells[cell.cellIndex].textContent),
          chains: number(cell.parentNode.cells[0].textContent)})))",
      12, [](const json& cell, const json& point) {
        expect_close(cell["time"], point["test_time_s"]);
        EXPECT_EQ(cell["pins"], point["pins"]);
        EXPECT_EQ(cell["chains"], point["chains"]);
      });
  each(R"(all('.bar .shifting').map((part) => ({point: +part.closest('.bar').dataset.point,
          share: part.getBoundingClientRect().width / part.parentNode.getBoundingClientRect().width})))",
       4, [](const json& part, const json& point) {
         expect_close(part["share"], point["cycles"]["shifting"].get<double>() /
                                         point["shift_cycles"].get<double>());
       });

  const std::string rows =
      "all('#points tbody tr').map((row) => ({point: +row.cells[0].textContent, "
      "command: row.querySelector('.command code').textContent}))";
  for (const double direction : {1, -1}) {
    chromium.click("#points th:nth-child(5) button");  // test time, in µs and ms
    double last = -1;
    each(rows, 12, [&](const json& row, const json& point) {
      EXPECT_LE(last, direction * point["test_time_s"].get<double>());
      last = direction * point["test_time_s"].get<double>();
      EXPECT_EQ(row["command"], point["command"]);
    });
  }
  chromium.click(".heat td[data-point='4']");
  EXPECT_EQ(chromium.evaluate("all('.picked')[0].dataset.point"), "4");

  chromium.call("Emulation.setDeviceMetricsOverride",
                {{"width", 340}, {"height", 700}, {"deviceScaleFactor", 2}, {"mobile", false}});
  EXPECT_EQ(chromium.evaluate("[innerWidth, fitsTheWindow()]"), json({340, true}));
}

TEST_F(a_report_page, of_many_pins_shows_its_whole_heat_map_on_a_phone) {
  open("sweep -o out --pins 1..25 --chains 4,8", "out/report.html", 360);
  EXPECT_EQ(chromium.evaluate("all('.heat td').filter((cell) => cell.offsetWidth > 0 && "
                              "cell.getBoundingClientRect().right <= innerWidth).length"),
            50);
}

TEST_F(a_report_page, of_a_run_shows_its_buffer_and_its_table_on_a_phone) {
  const json run = open("run --report r.html --pins 8 --chains 2", "r.html", 360);
  // So many pins keep the buffer all but full.
  const double fill =
      chromium.evaluate("reading('#buffer', 'y', all('#buffer .line')[0].points[100].y)");
  EXPECT_NEAR(fill, run["buffer_bits"].get<double>() - 8, 8);
  EXPECT_EQ(chromium.evaluate(R"(all('#table1 tbody tr').reduce((sum, row) =>
              sum + row.cells[1].textContent.replaceAll(',', '') * row.cells[3].textContent, 0))"),
            run["stream_bits"]);
}

TEST(browser, notices_an_error_and_a_request) {
  const scratch_folder folder;
  browser chromium;
  chromium.open(folder.write("bad.html", "<script src=none.js></script><script>none()</script>"),
                800);
  const std::string all = json(chromium.complaints()).dump();
  EXPECT_NE(all.find("Network.requestWillBeSent"), std::string::npos);
  EXPECT_NE(all.find("none is not defined"), std::string::npos);
}

}  // namespace
}  // namespace scanfeed::testing
