#include "tests/site/browser.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <nlohmann/json.hpp>

namespace scanfeed::testing {
namespace {

using nlohmann::json;

constexpr int patience_ms = 180'000;
// Chromium reads its commands from descriptor 3 and answers on 4.
constexpr int command_descriptor = 3;
constexpr int answer_descriptor = 4;

std::vector<std::string> chromium_words(const std::string& profile) {
  std::vector<std::string> words{"chromium",
                                 "--headless",
                                 "--remote-debugging-pipe",
                                 "--disable-gpu",
                                 "--disable-quic",
                                 "--disable-dev-shm-usage",
                                 "--no-first-run",
                                 "--disable-background-networking",
                                 "--disable-component-update",
                                 "--disable-sync",
                                 "--no-proxy-server",
                                 "--host-resolver-rules=MAP * ~NOTFOUND",
                                 "--user-data-dir=" + profile};
  if (::geteuid() == 0) words.emplace_back("--no-sandbox");  // as root, it starts no other way
  return words;
}

}  // namespace

browser::browser() {
  std::signal(SIGPIPE, SIG_IGN);
  std::array<int, 2> commands{};
  std::array<int, 2> answers{};
  if (::pipe2(commands.data(), O_CLOEXEC) != 0 || ::pipe2(answers.data(), O_CLOEXEC) != 0) {
    throw std::runtime_error("cannot make a pipe");
  }
  process_.emplace(chromium_words(profile_ / "data"), profile_ / "log", [&] {
    const int reads = ::fcntl(commands[0], F_DUPFD_CLOEXEC, answer_descriptor + 1);
    const int writes = ::fcntl(answers[1], F_DUPFD_CLOEXEC, answer_descriptor + 1);
    ::dup2(reads, command_descriptor);
    ::dup2(writes, answer_descriptor);
  });
  ::close(commands[0]);
  ::close(answers[1]);
  commands_ = commands[1];
  answers_ = answers[0];

  const json target = call("Target.createTarget", {{"url", "about:blank"}});
  session_ = call("Target.attachToTarget",
                  {{"targetId", target["targetId"]}, {"flatten", true}})["sessionId"];
  for (const std::string domain : {"Page", "Runtime", "Log", "Network"}) {
    call(domain + ".enable", json::object());
  }
}

browser::~browser() {
  ::close(commands_);
  ::close(answers_);
}

json browser::next_message() {
  while (unread_.find('\0') == std::string::npos) {
    pollfd waiting{answers_, POLLIN, 0};
    std::array<char, 1 << 16> part{};
    const ssize_t size =
        ::poll(&waiting, 1, patience_ms) > 0 ? ::read(answers_, part.data(), part.size()) : 0;
    if (size <= 0)
      throw std::runtime_error("Chromium does not answer: " + file_bytes(profile_ / "log"));
    unread_.append(part.data(), static_cast<std::size_t>(size));
  }
  json message = json::parse(unread_.c_str());
  unread_.erase(0, unread_.find('\0') + 1);

  const std::string event = message.value("method", "");
  const std::string url = message.value("/params/request/url"_json_pointer, "data:");
  const bool fetches =
      !url.starts_with("data:") && message["params"].value("type", "") != "Document";
  if (fetches || event == "Runtime.exceptionThrown" || event == "Runtime.consoleAPICalled" ||
      event == "Log.entryAdded" || event == "Page.javascriptDialogOpening") {
    complaints_.push_back(message.dump());
  }
  return message;
}

json browser::call(const std::string& method, const json& parameters) {
  json request{{"id", ++last_id_}, {"method", method}, {"params", parameters}};
  if (!session_.empty()) request["sessionId"] = session_;
  const std::string text = request.dump() + '\0';
  if (::write(commands_, text.data(), text.size()) < 0)
    throw std::runtime_error("Chromium has gone");
  json message = next_message();
  while (message.value("id", 0) != last_id_) message = next_message();
  if (message.contains("error")) throw std::runtime_error(method + ": " + message.dump());
  return message["result"];
}

void browser::open(const std::string& path, int width) {
  call("Emulation.setDeviceMetricsOverride",
       {{"width", width}, {"height", 900}, {"deviceScaleFactor", 1}, {"mobile", false}});
  call("Page.navigate", {{"url", "file://" + path}});
  const bool loaded = eventually([&] {
    return evaluate("location.protocol == 'file:' && document.readyState == 'complete'") == true;
  });
  if (!loaded) throw std::runtime_error(path + " did not load");
}

json browser::evaluate(const std::string& expression) {
  const json answer =
      call("Runtime.evaluate", {{"expression", expression}, {"returnByValue", true}});
  if (answer.contains("exceptionDetails")) throw std::runtime_error(answer.dump());
  return answer["result"].value("value", json());
}

void browser::click(const std::string& selector) {
  const json middle =
      evaluate("{ const element = document.querySelector(" + json(selector).dump() + R"();
    element.scrollIntoView({block: 'center', inline: 'center'});
    const box = element.getBoundingClientRect();
    [box.x + box.width / 2, box.y + box.height / 2] })");
  for (const char* type : {"mousePressed", "mouseReleased"}) {
    call("Input.dispatchMouseEvent", {{"type", type},
                                      {"x", middle[0]},
                                      {"y", middle[1]},
                                      {"button", "left"},
                                      {"clickCount", 1}});
  }
}

}  // namespace scanfeed::testing
