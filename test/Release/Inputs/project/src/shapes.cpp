struct Shape { virtual int sides() const; };
struct Square : Shape { int sides() const override; };
template <class T> struct list { int length() const, size() const; };
template <class T> int count(list<T> all) { return all.length(); }
int total(Square square, list<int> some) { return square.sides() + some.length(); }
