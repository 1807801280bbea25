#pragma once

#include "oasolve/api/merge.hpp"

namespace oasolve {

struct StatusRequest {
  std::vector<std::string> folders = {};  ///< One store, parts of one search, or a folder that holds them.
  bool verify = false;                    ///< Check all stored arrays, not only the first gigabyte.
  bool stats = false;
};

struct StatusAnswer {
  struct Part {
    std::string folder = {};
    std::string part = {};   ///< "1/1" for a whole search.
    std::string state = {};  ///< "finished", "running", "stopped" or "not begun".
    double done = 0;         ///< A rough fraction of its work. Only `state` says whether it is finished.
    std::uint64_t classes = 0;
    double seconds = 0;  ///< Of work, summed over the threads.
    std::uint64_t bytes = 0;
    std::optional<double> seconds_since_saved = {};
  };

  StoredResult result = {};  ///< So far.
  bool complete = false;     ///< It is one whole, finished store. Parts are not complete until they are merged.
  std::vector<Part> stores = {};
  int parts = 1;  ///< Of the search, whether they are there or not.
  std::vector<int> missing_parts = {};
  std::vector<int> unfinished_parts = {};
  std::string keep = {};
  std::string oasolve_version = {};  ///< Of the build that began it.
  std::string nauty_version = {};
};

/// Tells how far a store is, also while a search works on it. Throws InputError and Stopped.
StatusAnswer store_status(const StatusRequest& request, const Control& control = {});

std::string to_json(const StatusAnswer& answer);

}  // namespace oasolve
