#include <fmt/core.h>

#include <ctime>

#include "clients/panelctl/commands.hpp"
#include "clients/panelctl/expectation.hpp"
#include "clients/panelctl/script_options.hpp"
#include "clients/panelctl/terminal.hpp"
#include "server/base/protocol/convert.hpp"
#include "server/base/protocol/request_error.hpp"
#include "server/content/formats/reply.hpp"
#include "server/content/values/values.hpp"
#include "server/drawing/graphics/gif_writer.hpp"
#include "server/drawing/graphics/pbm.hpp"
#include "server/lua/scripting/zoned_time.hpp"
#include "server/lua/widgets/program.hpp"
#include "server/panels/modules/read_profile.hpp"
#include "server/startup/settings/settings.hpp"

namespace paneld::ctl {
namespace {

struct RenderOptions : ScriptOptions {
  std::string profile = "pdd-12864-05";
  std::filesystem::path config;
  Names values;
  Names histories;
  Names stale;
  Names keys;
  std::filesystem::path values_file;
  std::string time = "2026-03-14T10:08:42";
  std::string zone = "UTC";
  double interval = 60;
  double seconds = 4;
  int scale = 5;
  std::filesystem::path output;
  std::filesystem::path expected;
};

struct Still {
  Bitmap dots;
  double seconds = 0;
};

/// What TZ takes for `zone`. glibc would silently read a name that it does not know as UTC.
std::string tz_for(const std::string& zone) {
  const bool is_rule = zone.find_first_of("0123456789") < zone.find('/');  // such as IST-5:30
  const bool is_file = zone.starts_with('/') && std::filesystem::is_regular_file(zone);
  return zone.empty() || zone == "UTC" || is_rule || is_file ? zone : file_of_zone(zone);
}

/// Also sets the zone, which the widget host inherits.
double start_time(const RenderOptions& options) {
  ::setenv("TZ", tz_for(options.zone).c_str(), 1);
  if (const auto seconds = parse_number(options.time); seconds && std::abs(*seconds) < 1e11) return *seconds;
  for (const char* format :
       {"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M", "%Y-%m-%d %H:%M", "%Y-%m-%d"}) {
    std::tm parts{.tm_isdst = -1};
    const char* rest = ::strptime(options.time.c_str(), format, &parts);
    if (rest == nullptr || (*rest != '\0' && std::string_view{rest} != "Z")) continue;
    const int day = parts.tm_mday;
    const std::time_t time = *rest == 'Z' ? ::timegm(&parts) : std::mktime(&parts);
    // Both turn 30 February into a day in March.
    if (parts.tm_mday == day) return static_cast<double>(time);
  }
  throw std::runtime_error{"--time " + in_quotes(options.time) +
                           " is no time; write 2026-03-14T10:08:42, or Unix seconds"};
}

/// The settings that the options ask for, in their order.
std::vector<Struct> given_settings(const RenderOptions& options) {
  std::vector<Struct> settings;
  if (!options.values_file.empty()) {
    const RawReply file{.bytes = read_input(options.values_file), .origin = options.values_file};
    const Value content = read_reply(file, {.format = Format::json}).view().to_message();
    const auto& list = content.list_value().values();
    for (const Value& step : content.has_list_value() ? std::vector(list.begin(), list.end()) : std::vector{content}) {
      if (!step.has_struct_value()) throw std::runtime_error{"--values takes a JSON object, or a list of objects"};
      settings.push_back(step.struct_value());
    }
  }
  for (const std::string& assignment : options.histories) {
    const auto [name, numbers] = split_assignment(assignment);
    for (const std::string_view number : split(numbers, ',')) {
      if (!parse_number(trimmed(number))) throw std::runtime_error{"--history: " + in_quotes(number) + " is no number"};
      settings.push_back(parse_values({fmt::format("{}={}", name, *parse_number(trimmed(number)))}));
    }
  }
  if (!options.values.empty()) settings.push_back(parse_values(options.values));
  return settings;
}

/// Each value's settings lie `--interval` apart, and its last is at the store's time zero.
void set_values(const std::vector<Struct>& settings, const RenderOptions& options, ValueStore& store) {
  std::map<std::string, int> still_to_come;
  for (const Struct& setting : settings) {
    for (const auto& field : setting.fields()) ++still_to_come[field.first];
  }
  for (const Struct& setting : settings) {
    for (const auto& [name, value] : setting.fields()) {
      store.set(NamedData{{name, Data{value}}},
                TimePoint{} - --still_to_come[name] * checked_duration(options.interval, "--interval"));
    }
  }
  for (const std::string& name : options.stale) {
    if (std::ranges::count(store.names(), name) == 0) throw not_found("--stale", "value", name, store.names());
    store.mark_stale(name);
  }
}

/// The pictures that the widget's own timers ask for within `seconds`.
std::vector<Still> run_script(const RenderOptions& options, const Look& look, double seconds) {
  const Settings settings = options.config.empty() ? Settings{} : load_settings(options.config);
  const double start = start_time(options);
  WidgetSpec spec = options.load();
  spec.area = look.area;
  spec.dot_aspect = look.aspect;
  EventLoop loop;
  SharedDecoder decoder{loop, settings.limits.images};
  ScriptHost host{loop, decoder, settings.widget_host()};
  const std::vector<Struct> given = given_settings(options);
  ValueStore values{settings.limits.values};
  if (given.size() > 1) {
    // A server would have known what the widget plots while those settings came.
    ValueStore trial{settings.limits.values};
    set_values(given, options, trial);
    Program{host, trial, spec}.draw_and_wait(loop, start);
    for (const Plot& plot : trial.plots()) std::ignore = values.keep(plot);
  }
  set_values(given, options, values);
  Program program{host, values, spec};

  const auto draw = [&](double time, const std::string& key = "") {
    Drawing drawing = program.draw_and_wait(loop, time, key);
    for (const std::string& line : drawing.log) print_aside(line);
    if (!drawing.problem.empty()) throw std::runtime_error{drawing.problem};
    return drawing;
  };
  Drawing drawing = draw(start);
  for (const std::string& key : options.keys) {
    if (!drawing.takes_keys) throw std::runtime_error{"--key: the widget has no on_key"};
    drawing = draw(start, key);
  }

  std::vector<Still> stills;
  for (double time = start; stills.empty() || time < start + seconds;) {
    if (!stills.empty()) drawing = draw(time);
    if (stills.empty() || stills.back().dots != drawing.picture) stills.push_back({std::move(drawing.picture)});
    const double next = std::min(drawing.next_time.value_or(start + seconds), start + seconds);
    stills.back().seconds += next - time;
    time = next;
  }
  return stills;
}

std::string encode(const std::vector<Still>& stills, const Look& look, const RenderOptions& options) {
  const std::string extension = extension_of(options.output);
  const Bitmap& first = stills.front().dots;
  if (options.output.empty()) return terminal_picture(first);
  if (extension == ".pbm") return encode_pbm(first);
  if (extension == ".txt" || options.output == "-") return text_picture(first);
  if (extension == ".png") return encode_png(photograph(first, {&look, 1}, options.scale));
  if (extension != ".gif")
    throw std::runtime_error{options.output.string() + " does not end in .png, .pbm, .gif or .txt"};
  return encode_gif(stills.size(), [&](std::size_t index) {
    return GifFrame{photograph(stills[index].dots, {&look, 1}, options.scale), stills[index].seconds};
  });
}

void render(const RenderOptions& options) {
  if (!options.expected.empty() && !options.output.empty() &&
      weakly_canonical(absolute(options.output)) == weakly_canonical(absolute(options.expected))) {
    throw std::runtime_error{"--output would overwrite the picture of --expect; give it another name"};
  }
  Look look = ModuleSettings{.profile = load_profile(options.profile)}.look();
  if (options.area) look.area = {0, 0, options.area->width, options.area->height};
  if (std::max(look.area.width, look.area.height) > longest_panel_side) {
    throw std::runtime_error{"--area is larger than any panel"};
  }
  const bool animated = extension_of(options.output) == ".gif" || extension_of(options.expected) == ".gif";
  const std::vector<Still> stills = run_script(options, look, animated ? options.seconds : 0);

  if (!options.output.empty() || options.expected.empty()) {
    write_output(options.output.empty() ? "-" : options.output, encode(stills, look, options));
  }
  if (options.expected.empty()) return;
  std::vector<Bitmap> pictures;
  for (const Still& still : stills) {
    if (pictures.empty() || extension_of(options.expected) == ".gif") pictures.push_back(still.dots);
  }
  expect_pictures(options.expected, pictures, look);
}

}  // namespace

void add_render_command(CLI::App& app) {
  auto [command, options] = add_command<RenderOptions>(app, "render", "Draw a widget without a server", render);
  options.declare(command);
  command.add_option("-o,--output", options.output, "A .png, .pbm, .gif or .txt; else the terminal")->type_name("FILE");
  command.add_option("--expect", options.expected, "Fail unless it matches this earlier output")->type_name("FILE");
  command.add_option("--profile", options.profile, "The module's size and glass")->capture_default_str();
  command.add_option("-c,--config", options.config, "Take fonts and limits from this configuration")->type_name("FILE");
  add_assignments(command, "--set", options.values, "For ctx.values");
  command.add_option("--values", options.values_file, "A JSON object of values, or a list of them, set in turn")
      ->type_name("FILE");
  add_assignments(command, "--history", options.histories, "Set a value to each number in turn")
      ->type_name("NAME=1,2,3");
  add_duration(command, "--interval", options.interval, "The time between the settings of a value")
      ->check(CLI::Range(0.001, 86400.0))
      ->capture_default_str();
  add_assignments(command, "--stale", options.stale, "Mark a value as stale")->type_name("NAME");
  command.add_option("--key", options.keys, "Press these keys first, as in down,down,enter")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("KEY");
  command.add_option("--time", options.time, "For ctx.now")->capture_default_str();
  command.add_option("--timezone", options.zone, "For --time and os.date")->capture_default_str();
  add_duration(command, "--seconds", options.seconds, "The length of a GIF")
      ->check(CLI::Range(0.02, 600.0))
      ->capture_default_str();
  command.add_option("--scale", options.scale, "Pixels from dot to dot")
      ->check(CLI::Range(2, 16))
      ->capture_default_str();
}

}  // namespace paneld::ctl
