#include <curl/curl.h>
#include <fmt/core.h>

#include <array>
#include <memory>

#include "server/runtime/installation.hpp"
#include "server/sources/fetch.hpp"

namespace paneld {
namespace {

struct Download {
  std::string body;
  std::size_t limit = 0;

  static std::size_t append(char* bytes, std::size_t size, std::size_t count, void* self) {
    auto& download = *static_cast<Download*>(self);
    download.body.append(bytes, size * count);
    return download.body.size() > download.limit ? 0 : size * count;
  }
};

/// curl_easy_perform, except that `stop` ends it at once.
CURLcode perform(CURL* transfer, const std::stop_token& stop) {
  const std::unique_ptr<CURLM, decltype(&curl_multi_cleanup)> multi{curl_multi_init(), curl_multi_cleanup};
  const std::stop_callback interrupt{stop, [&] { curl_multi_wakeup(multi.get()); }};
  curl_multi_add_handle(multi.get(), transfer);
  int running = 0;
  while (curl_multi_perform(multi.get(), &running) == CURLM_OK && running > 0 && !stop.stop_requested()) {
    curl_multi_poll(multi.get(), nullptr, 0, 1000, nullptr);
  }
  const CURLMsg* done = curl_multi_info_read(multi.get(), &running);
  const CURLcode result = done != nullptr ? done->data.result : CURLE_ABORTED_BY_CALLBACK;
  curl_multi_remove_handle(multi.get(), transfer);
  return result;
}

}  // namespace

std::string fetch_url(const HttpSource& source, const FetchLimits& limits, const std::stop_token& stop) {
  [[maybe_unused]] static const CURLcode initialised = curl_global_init(CURL_GLOBAL_DEFAULT);
  std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers{nullptr, curl_slist_free_all};
  for (const std::string& line : source.headers) headers.reset(curl_slist_append(headers.release(), line.c_str()));
  Download download{.limit = limits.bytes};
  std::array<char, CURL_ERROR_SIZE> reason{};

  const std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> transfer{curl_easy_init(), curl_easy_cleanup};
  const auto set = [&](CURLoption option, auto value) { curl_easy_setopt(transfer.get(), option, value); };
  set(CURLOPT_URL, source.url.c_str());
  set(CURLOPT_PROTOCOLS_STR, "http,https");
  // libcurl would send a key in a header of the user's on to whichever host a redirect names.
  set(CURLOPT_FOLLOWLOCATION, source.headers.empty() ? 1L : 0L);
  set(CURLOPT_MAXREDIRS, 5L);
  set(CURLOPT_HTTPHEADER, headers.get());
  set(CURLOPT_USERAGENT, fmt::format("paneld/{}", version()).c_str());
  set(CURLOPT_ACCEPT_ENCODING, "");
  set(CURLOPT_NOSIGNAL, 1L);
  // Otherwise a name server that does not answer holds up the time limit, a reload and the shutdown.
  set(CURLOPT_QUICK_EXIT, 1L);
  set(CURLOPT_TIMEOUT_MS, static_cast<long>(std::chrono::ceil<std::chrono::milliseconds>(limits.time).count()));
  set(CURLOPT_ERRORBUFFER, reason.data());
  set(CURLOPT_WRITEFUNCTION, &Download::append);
  set(CURLOPT_WRITEDATA, &download);
  if (!source.ca_file.empty()) set(CURLOPT_CAINFO, source.ca_file.c_str());

  const CURLcode result = perform(transfer.get(), stop);
  if (download.body.size() > limits.bytes) {
    throw std::runtime_error{fmt::format("the response is larger than max_bytes ({})", limits.bytes)};
  }
  if (result != CURLE_OK) throw std::runtime_error{reason[0] != 0 ? reason.data() : curl_easy_strerror(result)};
  long status = 0;
  curl_easy_getinfo(transfer.get(), CURLINFO_RESPONSE_CODE, &status);
  if (status / 100 != 2) {
    throw std::runtime_error{fmt::format("the server answered with HTTP status {}{}", status,
                                         status / 100 == 3 ? "; a source with headers follows no redirect" : "")};
  }
  return std::move(download.body);
}

}  // namespace paneld
