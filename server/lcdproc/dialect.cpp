#include "server/lcdproc/dialect.hpp"

#include <fmt/core.h>

#include "server/lcdproc/presenter.hpp"
#include "server/lcdproc/render.hpp"
#include "server/protocol/convert.hpp"
#include "server/service/service.hpp"

namespace paneld {
namespace {

using lcdproc::Refusal;

class LcdprocConversation final : public Conversation {
 public:
  LcdprocConversation(Service& service, const Panel& panel, Link& link)
      : limits_{service.limits()},
        link_{link},
        presenter_{service, panel, content_, link},
        interpreter_{lcdproc::cells_in(panel.size()), content_, presenter_},
        hello_deadline_{service.loop()},
        line_deadline_{service.loop()} {
    hello_deadline_.after(limits_.authentication_time,
                          [this] { give_up("no hello came", limits_.authentication_time); });
  }

  void receive(std::string_view bytes) override { reader_.receive(bytes); }
  bool is_idle() const override { return true; }
  void drained() override { presenter_.announce(); }

  Step step() override {
    if (closed_) return Step::blocked;
    try {
      const auto line = reader_.next();
      time_line(!line && reader_.in_line());
      if (!line) return Step::hungry;
      execute(*line);
    } catch (const Refusal& too_long) {
      link_.send(too_long.reply());
      // It may have been the first line of an HTTP request, with a long address.
      if (!interpreter_.is_greeted()) close();
    }
    return Step::progress;
  }

 private:
  void execute(std::string_view line) {
    presenter_.expect_change();
    if (const std::string reply = interpreter_.execute(line); !reply.empty()) link_.send(reply);
    if (interpreter_.is_greeted()) hello_deadline_.cancel();
    if (interpreter_.has_ended()) close();
  }

  void time_line(bool is_unfinished) {
    if (std::exchange(timing_line_, is_unfinished) == is_unfinished) return;
    line_deadline_.at(is_unfinished ? Clock::now() + limits_.request_time : TimePoint::max(),
                      [this] { give_up("a line was not finished", limits_.request_time); });
  }

  void give_up(std::string_view problem, std::chrono::nanoseconds patience) {
    link_.send(Refusal{fmt::format("{} within {} s", problem, to_seconds(patience))}.reply());
    close();
  }

  void close() {
    closed_ = true;
    link_.close();
  }

  const Limits& limits_;
  Link& link_;
  lcdproc::LineReader reader_;
  lcdproc::Content content_;
  lcdproc::Presenter presenter_;
  lcdproc::Interpreter interpreter_;
  Timer hello_deadline_;
  Timer line_deadline_;
  bool timing_line_ = false;
  bool closed_ = false;
};

}  // namespace

Dialect lcdproc_dialect(Service& service) {
  const Panel& panel = *service.find_panel(service.settings().lcdproc.panel);
  return {"LCDproc",
          [&service, &panel](Link& link) { return std::make_unique<LcdprocConversation>(service, panel, link); },
          [](const std::string& reason) { return Refusal{reason}.reply(); }};
}

}  // namespace paneld
