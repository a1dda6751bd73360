#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>
#include <vector>

#include "tests/support/files.hpp"

namespace highwater::testing {

/// Headless Chromium with one tab, driven over a pipe and cut off from the network.
/// Every call throws if the browser stops answering, or a page opens a dialog.
class Browser {
 public:
  /// Skip the test if it is not.
  static bool is_installed();

  Browser();
  Browser(const Browser&) = delete;
  Browser& operator=(const Browser&) = delete;
  ~Browser();

  /// Loads a page from a file, in a window of that width, and forgets earlier events.
  void show(std::string_view html, int width = 1200);
  /// The value of a JavaScript expression, as a string.
  std::string evaluate(std::string_view expression);

  /// Script errors, breaches of the page's policy, and requests for anything but the page.
  std::vector<std::string> complaints() const;

 private:
  std::string call(std::string_view method, std::string_view parameters = "{}");
  std::string receive();

  TempDir folder_;
  pid_t process_ = 0;
  int socket_ = -1;
  int calls_ = 0;
  std::string session_;
  std::string unread_;
  std::string url_;
  std::vector<std::string> events_;
};

}  // namespace highwater::testing
