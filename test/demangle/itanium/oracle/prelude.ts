// What every generated program declares first, and the names that its declarations draw on.
import { term, type Term } from './model';

export const PRELUDE = `
template <class T> using Id = T;
template <class T> T make() { throw 0; }
template <class T> concept Any = true;
#define MEMBERS { \\
  struct In { static const int value = 1; }; \\
  template <class> struct Nest { static const int value = 1; }; \\
  static const int value = 1; \\
  static int get(...); \\
  int field; \\
  using Int = int; \\
}
struct X MEMBERS;
struct [[gnu::abi_tag("t")]] Tagged MEMBERS;
union U { int i; };
enum E { e0, e1 };
struct Point { int x, y; };
typedef float Floats __attribute__((vector_size(16)));
extern int global;
void routine(X *, X *);
template <class> struct A MEMBERS;
template <class, class> struct Pair MEMBERS;
template <class...> struct List MEMBERS;
template <auto> struct Value MEMBERS;
template <int...> struct Ints MEMBERS;
template <class T, T> struct Constant MEMBERS;
template <template <class> class> struct Higher MEMBERS;
template <class T, template <T> class> struct Keyed MEMBERS;
template <class... T> int call(T &&...);
template <class S, class T> void pass(A<S>, Pair<T, S>, A<T>) {}
namespace n {
  struct Y MEMBERS;
  enum class F : char { f0 };
  template <class> struct B MEMBERS;
  namespace m { struct Z MEMBERS; template <class> struct C MEMBERS; }
  inline namespace v1 { struct W MEMBERS; }
}
namespace std {
  template <class> struct allocator MEMBERS;
  template <class> struct char_traits MEMBERS;
  template <class, class, class> struct basic_string MEMBERS;
  template <class, class> struct basic_ostream MEMBERS;
  template <class, class> struct vector MEMBERS;
}`;

const STRING = 'std::basic_string<char, std::char_traits<char>, std::allocator<char>>';

export const CLASSES: readonly Term[] = [
  term('class', 'X'),
  term('class', 'n::Y'),
  term('class', 'n::m::Z'),
  term('class', 'n::W', 'n::v1::W'),
  term('class', 'Tagged', 'Tagged[abi:t]'),
  term('class', STRING, 'std::string'),
  term('class', 'std::basic_ostream<char, std::char_traits<char>>', 'std::ostream'),
];

export const SCALARS: readonly Term[] = [
  ...['bool', 'char', 'signed char', 'unsigned char', 'wchar_t', 'char8_t', 'char16_t', 'char32_t'],
  ...['short', 'int', 'unsigned int', 'long', 'unsigned long', 'long long', 'float', 'double'],
  ...['U', 'E', 'n::F'],
]
  .map((name) => term('object', name))
  .concat(
    term('object', 'decltype(nullptr)', 'std::nullptr_t'),
    term('object', 'Id<_Complex double>', 'double complex'),
  );

/** Templates of one type whose members can be named. GCC writes `std::allocator<T>::In` without `T`. */
export const OWNERS: readonly Term[] = ['A', 'n::B', 'n::m::C'].map((it) => term('template', it));

export const TEMPLATES: readonly Term[] = [...OWNERS, term('template', 'std::allocator')];

export const PAIR_TEMPLATES: readonly string[] = ['Pair', 'std::vector'];

export const VALUES: readonly Term[] = [
  ...['7', '-3', '4u', '5l', '6ull', 'true', '(char)97', '(short)-2', '(E)1', '(n::F)0'].map(
    (value) => term('value', value),
  ),
  ...['nullptr', '(X *)0', '&global', '&X::field', 'Point{1, 2}'].map((it) => term('value', it)),
  term('value', '&routine', '&routine(X*, X*)'),
];
