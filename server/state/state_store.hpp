#pragma once

#include <filesystem>
#include <optional>

#include "drivers/os/file.hpp"
#include "server/protocol/request_error.hpp"
#include "server/runtime/worker.hpp"
#include "server/state/stored.pb.h"

namespace paneld {

/// The files in state_dir. A record is "KIND/NAME". Without a folder nothing is stored, and every change succeeds.
class StateStore {
 public:
  /// Gets why nothing changed, or nothing once the change would survive a loss of power. Changes finish in order.
  using WhenDone = std::function<void(const std::optional<RequestError>&)>;

  static constexpr std::uint32_t format = 1;

  /// Throws std::runtime_error if the folder cannot be made, or another server has it.
  StateStore(EventLoop& loop, std::filesystem::path folder);

  std::vector<std::string> names(const std::string& kind) const;

  /// False if there is no such record. A file that cannot be understood is reported and set aside.
  bool load(const std::string& record, google::protobuf::Message& content) const;
  /// Replaces the file whole or not at all, whenever the server is killed.
  void save(const std::string& record, google::protobuf::Message& content, WhenDone done);
  void remove(const std::string& record, WhenDone done);
  /// Renames the record's file, so that nothing will overwrite it.
  void set_aside(const std::string& record, const std::string& reason) const;

 private:
  std::filesystem::path file_of(const std::string& record) const { return folder_ / (record + ".json"); }
  void change(Task action, WhenDone done);

  std::filesystem::path folder_;
  os::Descriptor lock_;
  Worker worker_;
};

}  // namespace paneld
