#include "tests/support/browser.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <stdexcept>

#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

constexpr int kPatienceMillis = 120'000;

bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string json_string(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') out += '\\';
    out += c == '\n' ? ' ' : c;
  }
  return out + '"';
}

// Chromium reads commands from descriptor 3, and answers on 4.
[[noreturn]] void become_chromium(int socket, const std::string& profile_flag) {
  setpgid(0, 0);
  const int spare = fcntl(socket, F_DUPFD_CLOEXEC, 5);
  const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
  dup2(spare, 3);
  dup2(spare, 4);
  // Its sandbox cannot start in most containers, and it is shown only the tests' own pages.
  execlp("chromium", "chromium", "--headless", "--no-sandbox", "--disable-gpu",
         "--disable-dev-shm-usage", "--disable-background-networking", "--disable-component-update",
         "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe", profile_flag.c_str(),
         "about:blank", nullptr);
  _exit(127);
}

}  // namespace

bool Browser::is_installed() { return run_shell("command -v chromium").status == 0; }

Browser::Browser() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::runtime_error("no socket pair for the browser");
  }
  const std::string profile_flag = "--user-data-dir=" + (folder_.path() / "profile").string();
  process_ = fork();
  if (process_ < 0) throw std::runtime_error("no process for the browser");
  if (process_ == 0) become_chromium(ends[1], profile_flag);
  close(ends[1]);
  socket_ = ends[0];
  const Json tab = Json::parse(call("Target.createTarget", R"({"url":"about:blank"})"));
  const Json session =
      Json::parse(call("Target.attachToTarget", fmt::format(R"({{"targetId":"{}","flatten":true}})",
                                                            tab["result"]["targetId"].str())));
  session_ = fmt::format(R"("sessionId":"{}",)", session["result"]["sessionId"].str());
  for (const char* method : {"Page.enable", "Runtime.enable", "Log.enable", "Network.enable"}) {
    call(method);
  }
}

Browser::~Browser() {
  close(socket_);
  kill(-process_, SIGKILL);
  waitpid(process_, nullptr, 0);
}

std::string Browser::receive() {
  while (unread_.find('\0') == std::string::npos) {
    pollfd wanted{.fd = socket_, .events = POLLIN};
    std::array<char, 65536> buffer{};
    const ssize_t size =
        poll(&wanted, 1, kPatienceMillis) == 1 ? read(socket_, buffer.data(), buffer.size()) : 0;
    if (size <= 0) throw std::runtime_error("the browser does not answer");
    unread_.append(buffer.data(), static_cast<std::size_t>(size));
  }
  std::string message = unread_.substr(0, unread_.find('\0'));
  unread_.erase(0, message.size() + 1);
  if (message.starts_with(R"({"method")")) events_.push_back(message);
  if (holds(message, "Page.javascriptDialogOpening")) throw std::runtime_error(message);
  return message;
}

std::string Browser::call(std::string_view method, std::string_view parameters) {
  const std::string opening = fmt::format(R"({{"id":{},)", ++calls_);
  const std::string command =
      fmt::format(R"({}{}"method":"{}","params":{}}})", opening, session_, method, parameters);
  send(socket_, command.c_str(), command.size() + 1, MSG_NOSIGNAL);
  std::string answer;
  while (!answer.starts_with(opening)) answer = receive();
  if (answer.starts_with(opening + R"("error")")) throw std::runtime_error(answer);
  return answer;
}

void Browser::show(std::string_view html, int width) {
  url_ = "file://" + folder_.write(fmt::format("page-{}.html", calls_), html);
  call("Emulation.setDeviceMetricsOverride",
       fmt::format(R"({{"width":{},"height":800,"deviceScaleFactor":1,"mobile":false}})", width));
  events_.clear();
  call("Page.navigate", fmt::format(R"({{"url":{}}})", json_string(url_)));
  const auto is_load = [](const std::string& event) { return holds(event, "Page.loadEventFired"); };
  while (std::ranges::none_of(events_, is_load)) receive();
}

std::string Browser::evaluate(std::string_view expression) {
  const std::string answer = call(
      "Runtime.evaluate",
      fmt::format(R"({{"expression":{}}})", json_string(fmt::format("String({})", expression))));
  const Json parsed = Json::parse(answer);
  if (parsed["result"].has("exceptionDetails")) throw std::runtime_error(answer);
  return parsed["result"]["result"]["value"].str();
}

std::vector<std::string> Browser::complaints() const {
  std::vector<std::string> found;
  for (const std::string& event : events_) {
    const bool is_request = holds(event, R"("Network.requestWillBeSent")") &&
                            Json::parse(event)["params"]["request"]["url"].str() != url_;
    if (is_request || holds(event, "Runtime.exceptionThrown") || holds(event, "Log.entryAdded")) {
      found.push_back(event);
    }
  }
  return found;
}

}  // namespace highwater::testing
