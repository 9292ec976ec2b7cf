#include "server/lua/scripting/script_host.hpp"

#include <fmt/core.h>
#include <spdlog/spdlog.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstring>

#include "server/base/protocol/request_error.hpp"
#include "server/base/runtime/installation.hpp"
#include "server/base/text/text_file.hpp"

namespace paneld {
namespace {

constexpr int most_questions = 4096;
/// Each holds a part of the host's stack.
constexpr std::size_t most_waiting = 16;
constexpr std::size_t largest_picture_and_log = std::size_t{1} << 20;
/// The host keeps its own processor time; this is for one that has stopped altogether.
constexpr std::chrono::seconds watchdog_margin{10};

/// Our environment may hold secrets. Without TZ, glibc would look at /etc/localtime again inside the sandbox.
std::vector<std::string> host_environment() {
  const char* zone = std::getenv("TZ");
  return {std::string{"TZ="} + (zone != nullptr ? zone : ":/etc/localtime")};
}

sandbox::Outcome failure_to_start(const std::string& reason) {
  sandbox::Outcome outcome;
  outcome.set_problem("the widget host cannot run: " + reason);
  outcome.set_after_s(5);
  return outcome;
}

}  // namespace

struct ScriptHost::Process {
  /// A run that waits for the decoder.
  struct Waiting {
    Guest* guest = nullptr;  ///< Null if it has been forgotten.
    int questions = 0;
    bool is_second_try = false;
    std::optional<std::string> answer;
  };

  Process(EventLoop& loop, std::pair<os::Descriptor, os::Descriptor> ends, std::size_t largest_data, Task on_readable)
      : socket{std::move(ends.first)},
        child{{.arguments = {Installation{}.widget_host()},
               .input = ends.second.get(),
               .errors = STDERR_FILENO,
               .environment = host_environment()}},
        input{loop, socket.get(), std::move(on_readable)},
        next_write{loop},
        reader{largest_picture_and_log + largest_data} {}

  /// A large value or image goes in pieces. If the host has ended, read() finds that out.
  void write() {
    const std::string_view rest = std::string_view{outgoing}.substr(sent);
    sent += std::max<ssize_t>(0, ::send(socket.get(), rest.data(), rest.size(), MSG_NOSIGNAL | MSG_DONTWAIT));
    if (sent < outgoing.size()) return next_write.after(std::chrono::milliseconds{1}, [this] { write(); });
    std::string{}.swap(outgoing);
    sent = 0;
  }

  os::Descriptor socket;
  ChildProcess child;
  InputWatch input;
  Timer next_write;
  std::string outgoing;
  std::size_t sent = 0;
  FrameReader reader;
  bool ready = false;
  std::map<Guest*, std::uint64_t> instances;
  std::vector<std::uint64_t> to_forget;
  std::vector<std::shared_ptr<Waiting>> waiting;  ///< Only the last can go on.
};

ScriptHost::ScriptHost(EventLoop& loop, SharedDecoder& decoder, const HostSettings& settings)
    : loop_{loop}, decoder_{decoder}, watchdog_{loop}, inbox_{loop} {
  const auto& [limits, fonts, paint, value_bytes] = settings;
  for (const std::string name : {"sandbox", "widget", "formula", "transform"}) {
    (*setup_.mutable_preludes())[name] = read_text_file(Installation{}.preludes() / (name + ".lua"));
  }
  setup_.set_value_bytes(value_bytes);
  set_fonts(fonts);
  setup_.set_memory_bytes(limits.memory);
  setup_.set_time_ns(limits.time.count());
  setup_.set_drawing_work(paint.work);
  setup_.set_image_pixels(decoder.pixel_limit());
}

void ScriptHost::enqueue(Guest& guest) {
  queue_.push_back(&guest);
  if (queue_.size() == 1) inbox_.post([this] { run_next(); });
}

void ScriptHost::forget(Guest& guest) {
  std::erase(queue_, &guest);
  if (running_ == &guest) running_ = nullptr;
  if (!process_) return;
  for (const auto& waiting : process_->waiting) {
    if (waiting->guest == &guest) waiting->guest = nullptr;
  }
  if (const auto instance = process_->instances.extract(&guest)) process_->to_forget.push_back(instance.mapped());
}

void ScriptHost::renew(const FontSettings& fonts) {
  set_fonts(fonts);
  wants_new_process_ = true;
}

void ScriptHost::set_fonts(const FontSettings& fonts) {
  setup_.set_font_folder(fonts.builtin_folder);
  setup_.clear_fonts();
  for (const FontSpec& spec : fonts.fonts) {
    auto& font = *setup_.add_fonts();
    font.set_name(spec.name);
    font.set_file(spec.file);
    font.set_pixel_size(spec.pixel_size);
  }
  setup_.mutable_fallback_fonts()->Assign(fonts.fallback.begin(), fonts.fallback.end());
}

void ScriptHost::run_next() {
  if (busy_) return;
  if (std::exchange(wants_new_process_, false)) drop_process();
  if (process_ && !process_->waiting.empty() && process_->waiting.back()->answer) return resume();
  if (queue_.empty() || (process_ && process_->waiting.size() >= most_waiting)) return;
  busy_ = true;
  running_ = queue_.front();
  queue_.pop_front();
  questions_ = 0;
  if (!process_) {
    try {
      process_ = std::make_shared<Process>(loop_, make_socket_pair(), setup_.value_bytes() + setup_.memory_bytes(),
                                           [this] { read(); });
    } catch (const std::runtime_error& error) {
      return finish(failure_to_start(error.what()));
    }
    send({&setup_});
  }
  sandbox::Run run;
  const auto [instance, is_new] = process_->instances.try_emplace(running_, ++last_instance_);
  run.set_instance(instance->second);
  const Turn& turn = running_->begin();
  run.set_now(turn.now);
  run.set_topic(turn.topic);
  for (const std::uint64_t id : std::exchange(process_->to_forget, {})) run.add_forget(id);
  send({&run, is_new ? &running_->script() : &sandbox::Script::default_instance()}, turn.input.view().bytes());
}

void ScriptHost::await_image(sandbox::Question::Image image) {
  Sampling sampling;
  if (image.sampling().size() != sizeof sampling) return restart({});
  std::memcpy(&sampling, image.sampling().data(), sizeof sampling);
  const auto waiting = std::make_shared<Process::Waiting>(
      Process::Waiting{std::exchange(running_, nullptr), questions_, std::exchange(is_second_try_, false)});
  process_->waiting.push_back(waiting);
  if (waiting->guest == nullptr) {
    waiting->answer = ImageError{"is no longer wanted"}.answer();
  } else {
    const std::filesystem::path path = waiting->guest->image_path(image.file());
    decoder_.decode({std::move(*image.mutable_file()), path}, sampling,
                    [this, wanted = std::weak_ptr{waiting}](std::string answer) {
                      if (wanted.expired()) return;
                      wanted.lock()->answer = std::move(answer);
                      run_next();
                    });
  }
  watchdog_.cancel();
  busy_ = false;
  inbox_.post([this] { run_next(); });
}

void ScriptHost::resume() {
  const auto waiting = std::move(process_->waiting.back());
  process_->waiting.pop_back();
  busy_ = true;
  running_ = waiting->guest;
  questions_ = waiting->questions;
  is_second_try_ = waiting->is_second_try;
  sandbox::Run run;
  run.set_resumes(true);
  send({&run}, waiting->answer);
}

void ScriptHost::drop_process() {
  if (!process_) return;
  for (const auto& waiting : process_->waiting) {
    if (waiting->guest != nullptr) enqueue(*waiting->guest);
  }
  process_.reset();
}

// Params, files and values may be megabytes, and each copy of them holds up the loop. So they are copied just once.
void ScriptHost::send(std::initializer_list<const google::protobuf::MessageLite*> messages,
                      std::optional<std::string_view> bytes) {
  constexpr std::size_t longest_header = 10;
  std::string& outgoing = process_->outgoing;
  std::size_t size = outgoing.size() + longest_header + bytes.value_or("").size();
  for (const auto* message : messages) size += longest_header + message->ByteSizeLong();
  outgoing.reserve(size);
  for (const auto* message : messages) message->AppendToString(&outgoing.append(frame_header(message->ByteSizeLong())));
  if (bytes) outgoing.append(frame_header(bytes->size())).append(*bytes);
  process_->write();
  watchdog_.after(4 * std::chrono::nanoseconds{setup_.time_ns()} + watchdog_margin, [this] { restart({}); });
}

void ScriptHost::read() {
  const std::shared_ptr<Process> process = process_;
  std::array<char, 16384> buffer;
  const auto count = ::recv(process->socket.get(), buffer.data(), buffer.size(), MSG_DONTWAIT);
  if (count < 0 && (errno == EAGAIN || errno == EINTR)) return;
  if (count <= 0) return restart({});
  process->reader.receive({buffer.data(), static_cast<std::size_t>(count)});
  while (process_ == process) {
    sandbox::FromHost message;
    try {
      const auto bytes = process->reader.next();
      if (!bytes) return;
      if (!busy_ || !message.ParseFromArray(bytes->data(), static_cast<int>(bytes->size()))) return restart({});
    } catch (const RequestError&) {
      return restart({});
    }
    handle(std::move(message));
  }
}

void ScriptHost::handle(sandbox::FromHost message) {
  if (message.has_outcome()) {
    if (running_ != nullptr && !message.outcome().kept()) process_->instances.erase(running_);
    return finish(std::move(*message.mutable_outcome()));
  }
  if (++questions_ > most_questions) return restart(fmt::format("it reads more than {} values", most_questions));
  if (message.question().has_image()) return await_image(std::move(*message.mutable_question()->mutable_image()));
  if (message.has_question()) {
    const sandbox::Answer answer = running_ != nullptr ? running_->answer(message.question()) : sandbox::Answer{};
    send({&answer});
  }
  process_->ready = true;
}

void ScriptHost::restart(std::string verdict) {
  const bool was_ready = process_->ready;
  const int status = process_->child.kill();
  drop_process();
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGVTALRM) {
    verdict = fmt::format("it ran for more than {} ms", setup_.time_ns() / 1'000'000);
  }
  if (!busy_) return spdlog::warn("the widget host ended with {}", describe_wait_status(status));
  if (verdict.empty() && running_ != nullptr && !std::exchange(is_second_try_, true)) {
    // Someone else may have killed the host, so the script gets the benefit of the doubt once.
    queue_.push_front(running_);
    busy_ = false;
    return run_next();
  }
  if (!was_ready) return finish(failure_to_start(describe_wait_status(status)));
  if (verdict.empty()) verdict = "the widget host ended with " + describe_wait_status(status);
  sandbox::Outcome outcome;
  outcome.set_broke_limit(true);
  if (running_ != nullptr) outcome.set_problem(fmt::format("{}: stopped: {}", running_->script().name(), verdict));
  finish(std::move(outcome));
}

void ScriptHost::finish(sandbox::Outcome outcome) {
  watchdog_.cancel();
  busy_ = is_second_try_ = false;
  if (!queue_.empty() || (process_ && !process_->waiting.empty())) inbox_.post([this] { run_next(); });
  if (Guest* guest = std::exchange(running_, nullptr)) guest->finish(std::move(outcome));
}

}  // namespace paneld
