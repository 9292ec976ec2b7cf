#include "server/runtime/file_watcher.hpp"

#include <spdlog/spdlog.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <cstring>

namespace paneld {

FileWatcher::FileWatcher(EventLoop& loop, std::function<void(const Paths&)> on_saved)
    : loop_{loop}, on_saved_{std::move(on_saved)}, settle_{loop} {}

void FileWatcher::watch(const std::filesystem::path& file) {
  if (!inotify_) {
    inotify_ = os::Descriptor{::inotify_init1(IN_NONBLOCK | IN_CLOEXEC)};
    if (!inotify_) return spdlog::warn("cannot watch {}; raise fs.inotify.max_user_instances", file.string());
    input_.emplace(loop_, inotify_.get(), [this] { read_events(); });
  }
  std::error_code ignored;
  for (const auto& path : {absolute(file), weakly_canonical(file, ignored)}) {
    const int folder = ::inotify_add_watch(inotify_.get(), path.parent_path().c_str(), IN_CLOSE_WRITE | IN_MOVED_TO);
    if (folder >= 0) watched_[{folder, path.filename()}].insert(file);
  }
}

void FileWatcher::read_events() {
  // One save can be several writes.
  constexpr std::chrono::milliseconds settling_time{20};
  const bool settling = !saved_.empty();
  std::array<char, 4096> buffer{};
  const auto size = ::read(inotify_.get(), buffer.data(), buffer.size());
  inotify_event event{};
  for (ssize_t offset = 0; offset < size; offset += static_cast<ssize_t>(sizeof event + event.len)) {
    std::memcpy(&event, &buffer[offset], sizeof event);
    if (event.len == 0) continue;
    const auto files = watched_.find({event.wd, &buffer[offset + sizeof event]});
    if (files != watched_.end()) saved_.insert(files->second.begin(), files->second.end());
  }
  if (!settling && !saved_.empty()) settle_.after(settling_time, [this] { on_saved_(std::exchange(saved_, {})); });
}

}  // namespace paneld
