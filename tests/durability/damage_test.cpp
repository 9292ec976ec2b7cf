#include "tests/durability/storing.hpp"

namespace paneld {
namespace {

std::string replaced(std::string text, std::string_view old, std::string_view with) {
  return text.replace(text.find(old), old.size(), with);
}

/// Ways in which any record can be unusable.
Names damaged_forms(const std::string& good) {
  return {"",
          good.substr(0, good.size() / 2),
          good.substr(0, good.rfind('}')),
          std::string(good.size(), '\0'),
          "\xFF\xFE not text",
          good + good,
          "{}",
          "[]",
          std::string(100'000, '['),
          replaced(good, R"("format":1)", R"("format":2)"),
          replaced(good, R"("format":1)", R"("format":2,"from_the_future":true)")};
}

/// Starts on each of `forms` as the `record`, and then makes the `request` that stores it anew.
void check_set_aside(TestServer& server, const std::string& record, const Names& forms, const std::string& request,
                     const std::function<void(const v1::Status&)>& check_status) {
  const auto aside = [&](std::size_t index) {
    return server.folder / (record + ".damaged" + (index == 0 ? "" : std::to_string(index + 1)));
  };
  for (std::size_t index = 0; index < forms.size(); ++index) {
    CAPTURE(index);
    server.kill();
    server.folder.write(record, forms[index]);
    server.start(storing_config());
    CHECK(server.log() == Containing{record + " cannot be used"});
    CHECK(server.log() == Containing{"set aside as " + aside(index).filename().string()});
    check_status(server.status());
    server.call(request);
  }
  for (std::size_t index = 0; index < forms.size(); ++index) CHECK(os::read_file(aside(index)) == forms[index]);
}

TEST_CASE("a damaged widget record is reported and set aside and the others load") {
  TestServer server{storing_config()};
  server.call(add_widget("victim", 1));
  server.call(add_widget("witness", 2));
  const std::string record = "state/widgets/victim.json";
  const std::string good = os::read_file(server.folder / record);
  Names forms = damaged_forms(good);
  forms.push_back(replaced(good, "victim", "witness"));
  check_set_aside(server, record, forms, add_widget("victim", 1), [](const v1::Status& status) {
    CHECK(version_of("victim", status) == -1);
    CHECK(version_of("witness", status) == 2);
  });
}

TEST_CASE("a damaged trim record is reported and set aside") {
  TestServer server{storing_config()};
  server.call(set_trim(0.5));
  const std::string record = "state/contrast/lcd.json";
  const std::string good = os::read_file(server.folder / record);
  Names forms = damaged_forms(good);
  for (const char* trim : {"50", R"("NaN")"}) forms.push_back(replaced(good, "0.5", trim));
  check_set_aside(server, record, forms, set_trim(0.5), [](const v1::Status& status) { CHECK(trim_of(status) == 0); });
}

TEST_CASE("a stored widget whose panel is gone waits for its return") {
  TestServer server{storing_config()};
  server.call(add_widget("patient", 7));
  server.stop();
  server.start(replaced(storing_config(), "module.lcd", "module.other"));
  CHECK(server.log() == Containing{"patient stays stored"});
  server.stop();
  server.start(storing_config());
  CHECK(version_of("patient", server.status()) == 7);
}

}  // namespace
}  // namespace paneld
