#include "tests/support/json.hpp"

#include <algorithm>
#include <stdexcept>

#include <nlohmann/json.hpp>

namespace oasolve::test {
namespace {

class Builder : public nlohmann::json_sax<nlohmann::json> {
 public:
  bool null() override { return add("null"); }
  bool boolean(bool truth) override { return add(truth ? "true" : "false"); }
  bool number_integer(number_integer_t number) override { return add(std::to_string(number)); }
  bool number_unsigned(number_unsigned_t number) override { return add(std::to_string(number)); }
  bool number_float(number_float_t /*rounded*/, const string_t& digits) override { return add(digits); }
  bool string(string_t& text) override { return add(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t size) override { return start_array(size); }
  bool end_object() override { return end_array(); }

  bool key(string_t& name) override {
    key_ = name;
    return true;
  }
  bool start_array(std::size_t /*size*/) override {
    open_.push_back({std::exchange(key_, {}), {}, {}});
    return true;
  }
  bool end_array() override {
    open_[open_.size() - 2].items.push_back(std::move(open_.back()));
    open_.pop_back();
    return true;
  }
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const nlohmann::json::exception& error) override {
    throw std::runtime_error(error.what());
  }

  Json result() { return std::move(open_.at(0).items.at(0)); }

 private:
  bool add(const std::string& text) {
    open_.back().items.push_back({std::exchange(key_, {}), text, {}});
    return true;
  }

  std::vector<Json> open_{1};
  std::string key_;
};

}  // namespace

Json Json::parse(std::string_view text) {
  Builder builder;
  nlohmann::json::sax_parse(text, &builder);
  return builder.result();
}

bool Json::has(std::string_view name) const {
  return std::any_of(items.begin(), items.end(), [&](const Json& item) { return item.key == name; });
}

const Json& Json::operator[](std::string_view name) const {
  for (const Json& item : items) {
    if (item.key == name) return item;
  }
  throw std::runtime_error("no key " + std::string(name));
}

std::vector<BigInt> Json::integers() const {
  std::vector<BigInt> result;
  result.reserve(items.size());
  for (const Json& item : items) result.emplace_back(item.text, 10);
  return result;
}

std::vector<std::vector<int>> Json::rows() const {
  std::vector<std::vector<int>> result;
  for (const Json& row : items) {
    result.emplace_back();
    for (const Json& entry : row.items) result.back().push_back(std::stoi(entry.text));
  }
  return result;
}

}  // namespace oasolve::test
