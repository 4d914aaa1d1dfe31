#include <string>
#include <utility>
#include <vector>

class Outbox {
public:
  void post(std::string message) {
    pending.push_back(std::move(message));
    bytes += message.size();
  }

  bool hasUrgent() const {
    for (const std::string &message : pending)
      if (message.find("URGENT"))
        return true;
    return false;
  }

  std::string drain() {
    std::string all;
    for (const std::string &message : pending)
      all = all + message;
    pending.clear();
    bytes = 0;
    return all;
  }

private:
  std::vector<std::string> pending;
  std::size_t bytes = 0;
};
