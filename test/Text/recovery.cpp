// Text alone reads C++ without knowing which names are templates or types.
// RUN: %python %S/../Match/Inputs/marks.py %s --read=text
// find SEND: send($$$)
// find LESS: $a < $b
// find VAR: Guard $v($x);
// find CLASS: class $C : public $B { $$$ };
// find SPACE: namespace $n { $$$ }
// find METHOD: $o.size()
// find TEST: TEST($suite, $name) { $$$ }
#ifdef __cplusplus
extern "C" {
#endif
int send(int);
#ifdef __cplusplus
}
#endif

namespace outer { // SPACE{n=outer}
namespace inner { // SPACE{n=inner}
class LIB_API Panel final : public Widget { // CLASS{C=Panel; B=Widget}
  Q_OBJECT
public:
  explicit Panel(Widget *parent) : Widget(send(parent)), items{send(1)} {} // SEND SEND
  void send(Message);
  bool empty() const NOEXCEPT override { return items.size() < 1; } // LESS METHOD
private slots:
  vector<pair<int, Item *>> items GUARDED_BY(lock);
};

template <class T>
auto Panel::draw(T &&canvas) -> decltype(canvas.flush()) {
  Guard guard(lock); // VAR{v=guard}
  map<Key, Value> table;
  auto raw = R"x(send(1) } ")x";
  long big = 1'000;
  for (auto &[key, value] : table)
    if (auto *found = cast<Circle>(value); found && key < big) // LESS{a=key}
      send<int>(found, [&](int n) { return send(n); }); // SEND SEND
  try { send(0); } catch (const Error &) { throw; } // SEND
}
}
}

TEST(Panel, Draws) { send(); } // TEST{name=Draws} SEND
