import { remembered } from '../../text/remembered';
import type { DataModel } from '../data-model';
import { Types } from '../interpreter/semantics/types';

const MATHS_OF_ONE =
  'sin cos tan asin acos atan sinh cosh tanh exp exp2 log log10 log2 sqrt cbrt ceil floor trunc round rint fabs';
const MATHS_OF_TWO = 'pow atan2 fmod hypot fmin fmax copysign';
const CLASSES_OF_CHARACTER =
  'isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper';

const each = (names: string, declare: (name: string) => string): string => names.split(' ').map(declare).join('\n');

// Every analysis asks for these texts, and then looks them up, which is quick only for the very same string.

/** The macros of all the standard headers. They are always defined, whichever headers a program includes. */
export const standardMacros = remembered(macrosText);
/** The standard library. A function with no body here is a native. */
export const standardDeclarations = remembered(declarationsText);

/** `<limits.h>`, `<stdint.h>` and `<inttypes.h>`. Each constant has the type that one of its width promotes to. */
function integerMacros(model: DataModel): string {
  const longsOf = (bits: number): string => (bits <= model.int ? '' : bits <= model.long ? 'l' : 'll');
  const suffixOf = (bits: number, signed: boolean, longs = longsOf(bits)): string =>
    (signed || bits < model.int ? '' : 'u') + longs;
  const limits = (signed: string, unsigned: string, bits: number, longs?: string): string => `
    #define ${signed}_MAX ${2n ** BigInt(bits - 1) - 1n}${suffixOf(bits, true, longs)}
    #define ${signed}_MIN (-${signed}_MAX - 1)
    #define ${unsigned}_MAX ${2n ** BigInt(bits) - 1n}${suffixOf(bits, false, longs)}`;
  const literal = (suffix: string): string => (suffix ? `n##${suffix}` : 'n');
  const exact = (bits: number): string => `
    ${limits(`INT${bits}`, `UINT${bits}`, bits)}
    #define INT${bits}_C(n) ${literal(suffixOf(bits, true))}
    #define UINT${bits}_C(n) ${literal(suffixOf(bits, false))}
    ${[...'diuxX'].map((letter) => `#define PRI${letter}${bits} "${longsOf(bits)}${letter}"`).join('\n')}`;
  return `
    #define CHAR_BIT 8
    #define CHAR_MIN ${model.charIsSigned ? 'SCHAR_MIN' : 0}
    #define CHAR_MAX ${model.charIsSigned ? 'SCHAR_MAX' : 'UCHAR_MAX'}
    #define SIZE_MAX ((size_t)-1)
    ${limits('SCHAR', 'UCHAR', 8)}
    ${limits('SHRT', 'USHRT', model.short)}
    ${limits('INT', 'UINT', model.int)}
    ${limits('LONG', 'ULONG', model.long, 'l')}
    ${limits('LLONG', 'ULLONG', model.longLong, 'll')}
    ${[8, 16, 32, 64].map(exact).join('')}`;
}

function macrosText(model: DataModel): string {
  return `
    ${integerMacros(model)}
    #define NULL 0
    #define EOF (-1)
    #define EXIT_SUCCESS 0
    #define EXIT_FAILURE 1
    #define RAND_MAX ${model.int < 32 ? '0x7FFF' : '0x7FFFFFFF'}
    #define M_PI 3.14159265358979323846
    #define M_PI_2 (M_PI / 2)
    #define M_PI_4 (M_PI / 4)
    #define M_E 2.7182818284590452354
    #define M_LN2 0.69314718055994530942
    #define M_LN10 2.30258509299404568402
    #define M_SQRT2 1.41421356237309504880
    #define FLT_MAX 3.40282347e38f
    #define FLT_MIN 1.17549435e-38f
    #define FLT_EPSILON 1.19209290e-7f
    #define DBL_MAX ${model.double > 32 ? '1.7976931348623157e308' : '3.40282347e38'}
    #define NAN (0.0 / 0.0)
    #define INFINITY (1.0 / 0.0)
    #define assert(condition) ((void)0)
    #define _Static_assert(...)
    #define offsetof(type, member) ((size_t)&((type *)0)->member)
    #define va_start(list, last) ((list) = __variadic)
    #define va_end(list) ((void)0)
    #define va_copy(to, from) ((to) = (from))
    #define va_arg(list, type) (*(type *)__next_operand(&(list), sizeof(type)))
    #define __builtin_expect(value, likely) (value)
    #define __inline inline
    #define __inline__ inline
    #define __volatile__ volatile
    #define __asm asm
    #define __asm__ asm
    #define __typeof__ decltype
    #define __DATE__ "Jan  1 2000"
    #define __TIME__ "00:00:00"
  `;
}

function declarationsText(model: DataModel): string {
  const types = new Types(model);
  // C sees no templates, so its `abs` takes an `int`. That of CCS takes any number.
  const isCcs = model.operandBits !== undefined;
  const exact = [8, 16, 24, 32, 64].flatMap((bits) =>
    [true, false].map((signed) => {
      const prefix = signed ? 'int' : 'uint';
      return `typedef ${types.ofWidth(bits === 24 ? 32 : bits, signed).name} ${prefix}${bits}_t, ${prefix}_fast${bits}_t, ${prefix}_least${bits}_t;`;
    }),
  );
  return `
    ${exact.join('\n')}
    typedef ${types.size.name} size_t, uintptr_t;
    typedef ${types.ofWidth(model.pointer, true).name} ptrdiff_t, intptr_t, ssize_t;
    typedef long long intmax_t; typedef unsigned long long uintmax_t;
    typedef char *va_list;
    char *__next_operand(va_list *list, size_t size);

    void *memcpy(void *, const void *, size_t); void *memmove(void *, const void *, size_t); void *memset(void *, int, size_t);
    int memcmp(const void *, const void *, size_t); void *memchr(const void *, int, size_t);
    size_t strlen(const char *); size_t strnlen(const char *, size_t);
    char *strcpy(char *, const char *); char *strncpy(char *, const char *, size_t); size_t strlcpy(char *, const char *, size_t);
    char *strcat(char *, const char *); char *strncat(char *, const char *, size_t); char *strdup(const char *);
    int strcmp(const char *, const char *); int strncmp(const char *, const char *, size_t);
    int strcasecmp(const char *, const char *); int strncasecmp(const char *, const char *, size_t);
    char *strchr(const char *, int); char *strrchr(const char *, int); char *strstr(const char *, const char *);
    size_t strspn(const char *, const char *); size_t strcspn(const char *, const char *);
    char *strupr(char *); char *strlwr(char *); char *strrev(char *);
    size_t strlcat(char *to, const char *from, size_t size) { size_t n = strlen(to); return n + strlcpy(to + n, from, size - n); }
    char *strtok_r(char *text, const char *marks, char **rest) {
      if (!text) text = *rest;
      if (!text) return 0;
      text += strspn(text, marks);
      char *end = text + strcspn(text, marks);
      *rest = *end ? end + 1 : 0;
      *end = 0;
      return end == text ? 0 : text;
    }
    char *strpbrk(const char *text, const char *marks) { text += strcspn(text, marks); return *text ? (char *)text : 0; }
    char *strsep(char **rest, const char *marks) {
      char *text = *rest;
      if (text && (*rest = strpbrk(text, marks))) *(*rest)++ = 0;
      return text;
    }
    char *strtok(char *text, const char *marks) { static char *rest; return strtok_r(text, marks, &rest); }
    ${each(CLASSES_OF_CHARACTER, (name) => `int ${name}(int);`)}

    void *malloc(size_t); void *calloc(size_t, size_t); void *realloc(void *, size_t); void free(void *);
    void exit(int); void abort();
    int abs(int n) { return n < 0 ? -n : n; }
    template <class T> auto abs(T n) { return n < 0 ? -n : +n; }
    ${isCcs ? 'long long abs(long long n) { return n < 0 ? -n : n; } double abs(double n) { return fabs(n); }' : ''}
    long labs(long n) { return abs(n); } long long llabs(long long n) { return abs(n); }
    long strtol(const char *, char **, int); unsigned long strtoul(const char *, char **, int); double strtod(const char *, char **);
    long long strtoll(const char *, char **, int); unsigned long long strtoull(const char *, char **, int);
    long long atoll(const char *text) { return strtoll(text, 0, 10); }
    long atol(const char *text) { return ${model.int < 32 ? 'strtoll' : 'strtol'}(text, 0, 10); }
    int atoi(const char *text) { return atol(text); }
    float strtof(const char *text, char **end) { return strtod(text, end); }
    double atof(const char *text) { return strtod(text, 0); }
    char *ltoa(long, char *, int); char *ultoa(unsigned long, char *, int);
    char *itoa(int n, char *text, int radix) { return radix == 10 ? ltoa(n, text, 10) : ultoa((unsigned)n, text, radix); }
    char *utoa(unsigned n, char *text, int radix) { return ultoa(n, text, radix); }
    char *dtostrf(double, signed char, unsigned char, char *);
    int rand(); void srand(unsigned); long random(); void srandom(unsigned long);
    struct div_t { int quot, rem; };
    div_t div(int a, int b) { return {a / b, a % b}; }
    struct ldiv_t { long quot, rem; };
    ldiv_t ldiv(long a, long b) { return {a / b, a % b}; }
    void *bsearch(const void *key, const void *base, size_t count, size_t size, int (*compare)(const void *, const void *)) {
      for (size_t low = 0, high = count; low < high;) {
        size_t middle = (low + high) / 2;
        int order = compare(key, (char *)base + middle * size);
        if (!order) return (char *)base + middle * size;
        if (order < 0) high = middle; else low = middle + 1;
      }
      return 0;
    }
    void qsort(void *base, size_t count, size_t size, int (*compare)(const void *, const void *)) {
      char *items = (char *)base;
      for (size_t i = 1; i < count; i++)
        for (char *b = items + i * size; b > items && compare(b - size, b) > 0; b -= size)
          for (size_t k = 0; k < size; k++) { char held = b[k]; b[k] = (b - size)[k]; (b - size)[k] = held; }
    }

    ${each(MATHS_OF_ONE, (name) => `double ${name}(double); float ${name}f(float x) { return ${name}(x); }`)}
    ${each(MATHS_OF_TWO, (name) => `double ${name}(double, double); float ${name}f(float x, float y) { return ${name}(x, y); }`)}
    double square(double x) { return x * x; }
    long lround(double x) { return round(x); } long lroundf(float x) { return round(x); }
    long lrint(double x) { return rint(x); } long lrintf(float x) { return rint(x); }
    double ldexp(double x, int power) { return x * exp2(power); }
    double modf(double x, double *whole) { return x - (*whole = trunc(x)); }
    int isnan(double); int isinf(double); int isfinite(double);

    struct FILE { int (*put)(char, FILE *); int (*get)(FILE *); unsigned char flags; };
    FILE *stdin; FILE *stdout; FILE *stderr;
    int vsnprintf(char *, size_t, const char *, va_list); int vsscanf(const char *, const char *, va_list);
    int vsprintf(char *text, const char *format, va_list list) { return vsnprintf(text, -1, format, list); }
    int sprintf(char *text, const char *format, ...) { return vsprintf(text, format, __variadic); }
    int snprintf(char *text, size_t size, const char *format, ...) { return vsnprintf(text, size, format, __variadic); }
    int sscanf(const char *text, const char *format, ...) { return vsscanf(text, format, __variadic); }
    void __console(char);
    int fputc(int c, FILE *stream) { if (stream && stream->put) stream->put(c, stream); else __console(c); return c; }
    int fputs(const char *text, FILE *stream) { while (*text) fputc(*text++, stream); return 0; }
    int vfprintf(FILE *stream, const char *format, va_list list) {
      int length = vsnprintf(0, 0, format, list);
      char text[length + 1];
      vsnprintf(text, length + 1, format, list);
      for (int i = 0; i < length; i++) fputc(text[i], stream);
      return length;
    }
    int fprintf(FILE *stream, const char *format, ...) { return vfprintf(stream, format, __variadic); }
    int vprintf(const char *format, va_list list) { return vfprintf(stdout, format, list); }
    int printf(const char *format, ...) { return vfprintf(stdout, format, __variadic); }
    int putc(int c, FILE *stream) { return fputc(c, stream); }
    int putchar(int c) { return fputc(c, stdout); }
    int puts(const char *text) { fputs(text, stdout); return putchar('\\n'); }
    int fflush(FILE *) { return 0; }

    int __builtin_popcount(unsigned n) { return __builtin_popcountl(n); }
    int __builtin_popcountl(unsigned long n) { int count = 0; for (; n; n &= n - 1) count++; return count; }
    int __builtin_ctz(unsigned n) { return __builtin_popcount(~n & (n - 1)); }
    int __builtin_clz(unsigned n) { int count = 8 * sizeof n; for (; n; n >>= 1) count--; return count; }
    uint16_t __builtin_bswap16(uint16_t n) { return n << 8 | n >> 8; }
    uint32_t __builtin_bswap32(uint32_t n) { return (uint32_t)__builtin_bswap16(n) << 16 | __builtin_bswap16(n >> 16); }

    template <class T> T &&move(T &object) { return static_cast<T &&>(object); }
    template <class T> void swap(T &a, T &b) { T held = a; a = b; b = held; }
  `;
}
