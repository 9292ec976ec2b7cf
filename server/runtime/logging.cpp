#include "server/runtime/logging.hpp"

#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>

#include <algorithm>

#include "server/text/unicode.hpp"

namespace paneld {
namespace {

class PrintableMessage : public spdlog::custom_flag_formatter {
 public:
  void format(const spdlog::details::log_msg& message, const std::tm& /*time*/, spdlog::memory_buf_t& line) override {
    line.append(printable({message.payload.data(), message.payload.size()}));
  }
  std::unique_ptr<custom_flag_formatter> clone() const override { return std::make_unique<PrintableMessage>(); }
};

/// Messages that differ only in a count or a time are about the same trouble.
std::string without_digits(std::string text) {
  std::erase_if(text, [](char letter) { return letter >= '0' && letter <= '9'; });
  return text;
}

}  // namespace

void start_logging(const std::string& level) {
  auto formatter = std::make_unique<spdlog::pattern_formatter>();
  formatter->add_flag<PrintableMessage>('*').set_pattern("%Y-%m-%d %T.%e %^%l%$ %*");
  spdlog::set_default_logger(spdlog::stderr_color_mt("paneld"));
  spdlog::set_formatter(std::move(formatter));
  spdlog::set_level(spdlog::level::from_str(level));
}

void Trouble::report(const std::string& problem) {
  if (problem.empty() && problem_.empty()) return;
  if (problem.empty()) {
    spdlog::info("{}: well again", subject_);
  } else if (without_digits(problem) != without_digits(problem_)) {
    spdlog::warn("{}: {}", subject_, problem);
  }
  problem_ = to_valid_utf8(problem);
}

}  // namespace paneld
