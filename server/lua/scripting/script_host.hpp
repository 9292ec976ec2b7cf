#pragma once

#include <deque>
#include <map>

#include "server/base/protocol/framing.hpp"
#include "server/base/runtime/child_process.hpp"
#include "server/base/runtime/event_loop.hpp"
#include "server/drawing/images/shared_decoder.hpp"
#include "server/lua/sandbox/messages.pb.h"
#include "server/lua/scripting/script_settings.hpp"

namespace paneld {

/// The child process that runs Lua, one script at a time. It is started when it is needed, and again after it ends.
/// While a script waits for the image decoder, others run.
class ScriptHost {
 public:
  struct Turn {
    double now = 0;  ///< Unix time.
    Data input;
    std::string topic;
  };

  /// A script's side of a run.
  class Guest {
   public:
    virtual ~Guest() = default;
    virtual const Turn& begin() = 0;
    virtual const sandbox::Script& script() const = 0;
    virtual sandbox::Answer answer(const sandbox::Question& question) = 0;
    /// Of the image that `token` stands for. Empty if it is none.
    virtual std::filesystem::path image_path(const std::string& /*token*/) const { return {}; }
    virtual void finish(sandbox::Outcome outcome) = 0;
  };

  ScriptHost(EventLoop& loop, SharedDecoder& decoder, const HostSettings& settings);

  /// Runs the guest once, in its turn.
  void enqueue(Guest& guest);
  /// Frees its Lua state. It is not called again.
  void forget(Guest& guest);
  /// The next run gets a new process, since a confined one cannot read fonts or the time zone again.
  void renew(const FontSettings& fonts);

 private:
  struct Process;

  void set_fonts(const FontSettings& fonts);
  void run_next();
  void await_image(sandbox::Question::Image image);
  void resume();
  /// Those who waited for an image will start afresh.
  void drop_process();
  /// `bytes` follow the messages as a frame of their own.
  void send(std::initializer_list<const google::protobuf::MessageLite*> messages,
            std::optional<std::string_view> bytes = {});
  void read();
  void handle(sandbox::FromHost message);
  /// Ends the process. `verdict` is what the running script did wrong, if that is known.
  void restart(std::string verdict);
  void finish(sandbox::Outcome outcome);

  EventLoop& loop_;
  SharedDecoder& decoder_;
  sandbox::Setup setup_;
  std::shared_ptr<Process> process_;
  std::deque<Guest*> queue_;
  bool busy_ = false;
  Guest* running_ = nullptr;  ///< Null while busy if the guest has been forgotten.
  bool is_second_try_ = false;
  bool wants_new_process_ = false;
  int questions_ = 0;
  std::uint64_t last_instance_ = 0;
  Timer watchdog_;
  Inbox inbox_;
};

}  // namespace paneld
