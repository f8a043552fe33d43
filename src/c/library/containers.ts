/** The everyday parts of `<vector>`, `<array>` and `<algorithm>`. `__append` takes the elements of a braced list. */
export const CONTAINERS = `
  namespace std {
    template <class T> struct vector {
      typedef T *iterator; typedef const T *const_iterator; typedef T value_type;
      T *items = 0; size_t count = 0, room = 0;
      vector() {}
      explicit vector(size_t n) { resize(n); }
      vector(size_t n, const T &item) { assign(n, item); }
      vector(const vector &other) { *this = other; }
      ~vector() { clear(); free(items); }
      vector &operator=(const vector &other) { if (this != &other) { clear(); for (const T &it : other) push_back(it); } return *this; }
      void __append(const T &item) { push_back(item); }
      size_t size() const { return count; } size_t capacity() const { return room; } bool empty() const { return !count; }
      T *data() const { return items; } T *begin() const { return items; } T *end() const { return items + count; }
      T &operator[](size_t index) const { return items[index]; } T &at(size_t index) const { return items[index]; }
      T &front() const { return items[0]; } T &back() const { return items[count - 1]; }
      void reserve(size_t n) { if (n > room) items = (T *)realloc(items, (room = n) * sizeof(T)); }
      void shrink_to_fit() {} size_t max_size() const { return (size_t)-1 / 2 / sizeof(T); }
      const T *cbegin() const { return items; } const T *cend() const { return items + count; }
      void swap(vector &other) { vector held(other); other = *this; *this = held; }
      T *open(size_t index) {
        if (count == room) reserve(2 * room + 1);
        memmove(items + index + 1, items + index, (count++ - index) * sizeof(T));
        return items + index;
      }
      T *insert(T *place, T item) { T *to = open(place - items); return new (to) T(item); }
      void push_back(const T &item) { insert(end(), item); }
      template <class A> void emplace_back(A a) { T item(a); push_back(item); }
      template <class A, class B> void emplace_back(A a, B b) { T item{a, b}; push_back(item); }
      template <class A, class B, class C> void emplace_back(A a, B b, C c) { T item{a, b, c}; push_back(item); }
      T *erase(T *first, T *last) {
        for (T *it = first; it < last; it++) it->~T();
        memmove(first, last, (end() - last) * sizeof(T));
        count -= last - first;
        return first;
      }
      T *erase(T *place) { return erase(place, place + 1); }
      void pop_back() { erase(end() - 1); }
      void clear() { erase(begin(), end()); }
      void resize(size_t n, T item) { while (count > n) pop_back(); while (count < n) push_back(item); }
      void resize(size_t n) { T item{}; resize(n, item); }
      void assign(size_t n, T item) { clear(); resize(n, item); }
    };

    template <class T, size_t N> struct array {
      T items[N];
      size_t size() const { return N; } bool empty() const { return !N; }
      T *data() { return items; } T *begin() { return items; } T *end() { return items + N; }
      T &operator[](size_t index) { return items[index]; } T &at(size_t index) { return items[index]; }
      T &front() { return items[0]; } T &back() { return items[N - 1]; }
      void fill(const T &item) { for (T &it : items) it = item; }
    };

    template <class A, class B> struct pair { A first; B second; };
    template <class A, class B> pair<A, B> make_pair(A a, B b) { return {a, b}; }
    template <class A, class B> A min(A a, B b) { return b < a ? b : a; }
    template <class A, class B> A max(A a, B b) { return a < b ? b : a; }
    template <class A, class B, class C> A clamp(A a, B low, C high) { return a < low ? low : high < a ? high : a; }
    template <class T, class V> T *find(T *first, T *last, const V &wanted) { while (first != last && !(*first == wanted)) first++; return first; }
    template <class T, class V> void fill(T *first, T *last, const V &item) { while (first != last) *first++ = item; }
    template <class T> T *copy(T *first, T *last, T *to) { while (first != last) *to++ = *first++; return to; }
    template <class T> void reverse(T *first, T *last) { while (first < --last) swap(*first++, *last); }
    template <class T, class Less> void sort(T *first, T *last, Less less) {
      for (T *next = first; next < last; next++) for (T *it = next; it > first && less(it[0], it[-1]); it--) swap(it[0], it[-1]);
    }
    template <class T> void sort(T *first, T *last) {
      for (T *next = first; next < last; next++) for (T *it = next; it > first && it[0] < it[-1]; it--) swap(it[0], it[-1]);
    }
  }`;
