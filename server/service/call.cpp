#include "server/service/call.hpp"

#include <fmt/core.h>

#include "server/text/words.hpp"

namespace paneld {

void Reply::send(v1::Response response) const {
  response.set_id(id_);
  if (const auto session = session_.lock()) (*session)->answer(response, holds_session_);
}

void Reply::done() const {
  v1::Response response;
  response.mutable_done();
  send(std::move(response));
}

void Reply::fail(const RequestError& error) const {
  const auto* body = v1::Request::descriptor()->FindFieldByNumber(kind_);
  send(error_response(id_, (body != nullptr ? error.within(body->name()) : error).to_message()));
}

void Reply::done_when_shown(Panel& panel, bool wait) const {
  if (!wait) return done();
  panel.when_shown([reply = *this](const std::string& problem) {
    if (problem.empty()) return reply.done();
    reply.fail({v1::Error::UNAVAILABLE, "", "is kept, and will show when it can; " + problem});
  });
}

Call::Call(Session& session, const v1::Request& request) : session_{session} {
  reply_.session_ = session.self_;
  reply_.id_ = request.id();
  reply_.kind_ = request.body_case();
}

const Rights& Call::rights() const {
  if (session_.rights_) return *session_.rights_;
  throw RequestError{v1::Error::UNAUTHENTICATED, "", "needs a token, and none was given"};
}

void Call::authenticate(std::string_view secret) {
  session_.feeds_.clear();
  session_.rights_ = service().authenticate(secret);
  if (!session_.rights_) throw RequestError{v1::Error::UNAUTHENTICATED, "token", "is not one of this server's"};
}

Panel& Call::panel(const std::string& name) const {
  const Rights& caller = rights();
  if (name.empty()) return caller.panels.empty() ? service().panels().front() : *panels().front();
  if (!caller.covers(name)) {
    throw RequestError{v1::Error::PERMISSION_DENIED, "panel",
                       fmt::format("is {}, but this token is for {} only", in_quotes(name), joined(caller.panels))};
  }
  if (Panel* panel = service().find_panel(name)) return *panel;
  Names names;
  for (const Panel* panel : panels()) names.push_back(panel->name());
  throw not_found("panel", "panel", name, names);
}

std::pair<Panel&, Module&> Call::module(const std::string& name) const {
  Names names;
  for (Panel* panel : panels()) {
    for (Module& module : panel->modules()) {
      if (name.empty() || module.settings().name == name) return {*panel, module};
      names.push_back(module.settings().name);
    }
  }
  throw not_found("module", "module", name, names);
}

std::vector<Panel*> Call::panels() const {
  std::vector<Panel*> panels;
  for (Panel& panel : service().panels()) {
    if (rights().covers(panel.name())) panels.push_back(&panel);
  }
  return panels;
}

const Reply& Call::reply_before_next() {
  session_.held_ = reply_.holds_session_ = true;
  return reply_;
}

std::uint64_t Call::owner_on(Panel& panel) {
  session_.panels_with_own_screens_.insert(&panel);
  return session_.id_;
}

void Call::subscribe(const Panel& panel, v1::Topic topic, Observers<>& changes, std::function<v1::Response()> event) {
  Session::Feed& feed = session_.feeds_[{&panel, topic}] = {.event = std::move(event), .due = true};
  feed.subscription = changes.add([&session = session_, &feed] {
    feed.due = true;
    session.send_if_due(feed);
  });
}

}  // namespace paneld
