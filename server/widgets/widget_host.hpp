#pragma once

#include <deque>
#include <map>

#include "server/paint/painter.hpp"
#include "server/protocol/framing.hpp"
#include "server/runtime/child_process.hpp"
#include "server/runtime/event_loop.hpp"
#include "server/sandbox/messages.pb.h"
#include "server/widgets/widget_spec.hpp"

namespace paneld {

/// The child process that runs Lua, one script at a time. It is started when it is needed, and again after it ends.
class WidgetHost {
 public:
  /// A script's side of a run.
  class Guest {
   public:
    virtual ~Guest() = default;
    /// Gives the time to draw.
    virtual double begin() = 0;
    virtual sandbox::Script script() const = 0;
    virtual sandbox::Answer answer(const sandbox::Question& question) = 0;
    virtual void finish(const sandbox::Outcome& outcome) = 0;
  };

  WidgetHost(EventLoop& loop, const FontSettings& fonts, const WidgetLimits& limits, const PaintLimits& paint);

  /// Runs the guest once, in its turn.
  void enqueue(Guest& guest);
  /// Frees its Lua state. It is not called again.
  void forget(Guest& guest);

 private:
  struct Process;

  void run_next();
  void send(const google::protobuf::MessageLite& message);
  void read();
  void handle(const sandbox::FromHost& message);
  /// Ends the process. `verdict` is what the running script did wrong, if that is known.
  void restart(std::string verdict);
  void finish(const sandbox::Outcome& outcome);

  EventLoop& loop_;
  sandbox::Setup setup_;
  std::shared_ptr<Process> process_;
  std::deque<Guest*> queue_;
  bool busy_ = false;
  Guest* running_ = nullptr;  ///< Null while busy if the guest has been forgotten.
  bool is_second_try_ = false;
  int questions_ = 0;
  std::uint64_t last_instance_ = 0;
  Timer watchdog_;
  Inbox inbox_;
};

}  // namespace paneld
