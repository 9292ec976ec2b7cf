#include "server/lua/sandbox/host.hpp"

#include <malloc.h>

#include "server/lua/sandbox/instance.hpp"

namespace paneld::sandbox {

std::string Host::serve_until_resumed() {
  for (;;) {
    Run run;
    channel.receive(run);
    if (run.resumes()) return std::string{channel.receive()};
    for (const std::uint64_t id : run.forget()) instances.erase(id);
    Script script;
    channel.receive(script);
    if (!instances.contains(run.instance())) {
      instances[run.instance()] = std::make_shared<Instance>(*this, std::move(script));
    }
    const std::shared_ptr<Instance> instance = instances[run.instance()];
    const DataView input{channel.receive()};
    FromHost reply;
    *reply.mutable_outcome() = instance->run(run, input);
    if (!reply.outcome().kept()) instances.erase(run.instance());
    channel.send(reply);
    // Small blocks stay with the process unless it asks.
    if (input.bytes().size() > large_block) ::malloc_trim(0);
  }
}

std::string Host::decode(std::string_view file, const Sampling& sampling) {
  const OffTheClock pause{stopwatch};
  FromHost message;
  Question::Image& image = *message.mutable_question()->mutable_image();
  image.set_file(std::string{file});
  image.set_sampling(&sampling, sizeof sampling);
  channel.send(message);
  return serve_until_resumed();
}

}  // namespace paneld::sandbox
