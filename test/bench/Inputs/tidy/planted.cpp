// One case a line for each check that tidy.py compares, and near misses. Many
// are there because the rules do not handle them.

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#define LENGTH 32
#define COUNT(a) (sizeof(a) / sizeof((a)[0]))
template <class... T> void use(T &&...);
struct Point { int x, y; unsigned long bytes() { return sizeof(this); } };
struct Bag { int size() const; bool empty() const; };
void take(std::string);
void look(const std::string &);

void sizes(int *p, Point *q, Point r, int n) {
  int table[8];
  use(sizeof(LENGTH));
  use(sizeof(&r));
  use(sizeof(table + 1));
  use(sizeof(q));
  use(sizeof(sizeof(r)));
  use(sizeof(r) * sizeof(int));
  use(sizeof(p) / sizeof(*p));
  use(COUNT(p));
  use(sizeof(table) / sizeof(Point *) / 3);
  use(sizeof(r) <= 0);
  use(sizeof(n, r));
  use(p + sizeof(int));
  use(q + n * sizeof(Point));
  use(COUNT(table), sizeof(*q), p + n);
}

void moved1(std::string s) { take(std::move(s)); look(s); }
void moved2(std::string s, int n) { while (n--) take(std::move(s)); }
void moved3(std::string s, bool b) { if (b) take(std::move(s)); use(s.size()); }
void moved4(std::unique_ptr<int> p) { auto q = std::move(p); use(*p); }
void moved5(std::string s) { use(std::string(std::move(s)), s.size()); }
template <class T> void moved6(T &&t) { take(std::forward<T>(t)); look(t); }
void kept1(std::string s) { take(std::move(s)); s = "x"; look(s); }
void kept2(std::string s) { take(std::move(s)); s.clear(); look(s); }
void kept3(std::string s, bool b) { if (b) take(std::move(s)); else look(s); }
void kept4(std::unique_ptr<int> p) { auto q = std::move(p); use(p == nullptr); }

void empties(std::vector<int> v, std::vector<int> *p, std::string s, Bag b) {
  use(v.size() == 0);
  use(0 < v.size());
  use(!v.size());
  use(p->size() != 0);
  use(s == "");
  use(s.length() >= 1);
  use(v == std::vector<int>());
  use(b.size() == 0);
  if (v.size()) use(v);
  use(v.size() == 1, v.size() > 1, s == "x");
}

void redundant(Point a, Point b, int i, double d, std::string s) {
  use(a.x == a.x);
  use(a.x - a.x);
  use(a.x < b.x && a.x < b.x);
  use(a.x || i || a.x);
  use(a.x | a.y | b.x | i | a.x);
  use(i ? a.y : a.y);
  use(s == s);
  use(i == 1 && i != 1);
  use(i < 3 || i < 5);
  use(d != d, i++ - i++, a.x + a.x, a.x == b.x);
}

void compares(const char *a, const char *b) {
  use(strcmp(a, b) == 1);
  use(-1 == memcmp(a, b, 4));
  use(strcmp(a, b) > 1);
  if (strncmp(a, b, 2)) use(a);
  use(a && strcmp(a, b));
  use(strcmp(a, b) * 0.5);
  use(!strcmp(a, b), strcmp(a, b) < 0, strcmp(a, b) != 0);
}

void allocates(const char *s, void *old) {
  use(malloc(strlen(s + 1)));
  use(calloc(strlen(s + 1), 1));
  use(realloc(old, 2 * strlen(s + 1)));
  use(new char[strlen(s + 1)]);
  use(malloc(strlen(s) + 1), malloc(strlen(s + 1) + 1));
}

void erases(std::vector<int> v, std::string *s) {
  v.erase(std::remove(v.begin(), v.end(), 1));
  v.erase(std::remove_if(v.begin(), v.end(), [](int i) { return i; }));
  s->erase(std::unique(s->begin(), s->end()));
  v.erase(std::remove(std::begin(v), std::end(v), 1));
  v.erase(std::remove(v.begin(), v.end(), 1), v.end());
}

void searches(std::set<int> s, std::map<int, int> m, std::multiset<int> *p) {
  use(std::find(s.begin(), s.end(), 1));
  use(std::lower_bound(s.begin(), s.end(), 1));
  use(std::count(p->begin(), p->end(), 1));
  use(std::find(m.begin(), m.end(), std::pair<const int, int>(1, 2)));
  use(std::find(++s.begin(), s.end(), 1));
}

std::string strings(std::string a, const std::string &b, std::string *p) {
  a = b.c_str();
  a += p->c_str();
  a.append(b.data());
  use(a == b.c_str());
  use(std::string(b.c_str()));
  look(b.c_str());
  use(strlen(b.c_str()), std::string(b.c_str(), 2));
  return b.c_str();
}

void pointers(std::unique_ptr<Point> u, std::shared_ptr<int> *s) {
  use(u.get()->x);
  use(*u.get());
  use(u.get() == nullptr);
  use(!u.get());
  use(*s->get());
  use(u.get());
}
