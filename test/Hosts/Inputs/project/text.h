extern "C" void free(void *);
typedef unsigned long size_type;

#define SAME(a, b)

struct Text {
  int length() const;
  int size() const;
};

inline int inHeader(const Text &t) { return t.length(); }
