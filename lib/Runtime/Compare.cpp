//===- Compare.cpp - Structural comparison --------------------------------===//
//
// Nothing here allocates, not even to raise, so callers need not save roots.
//
//===----------------------------------------------------------------------===//

#include "Exceptions.h"
#include "Memory.h"
#include "Primitives.h"

using namespace sluice::runtime;

namespace {

enum Order : int64_t { less = -1, equal = 0, greater = 1, unordered = 2 };

template <class T>
Order order(T a, T b) {
  return Order((a > b) - (a < b));
}

template <bool Total>
Order orderFloats(double a, double b) {
  if (a == a && b == b) [[likely]]
    return order(a, b);
  return Total ? order(a == a, b == b) : unordered;
}

/// Compares a word at a time: padding is zero but for its last byte.
inline Order orderStrings(Value a, Value b) {
  // In a short string that byte falls as the length rises.
  if ((sizeOf(a) | sizeOf(b)) == 1)
    return order(__builtin_bswap64(*fieldsOf(a)) ^ 0xff,
                 __builtin_bswap64(*fieldsOf(b)) ^ 0xff);
  Word last = min(sizeOf(a), sizeOf(b)) - 1, i = 0;
  while (i < last && fieldsOf(a)[i] == fieldsOf(b)[i])
    ++i;
  unsigned padding = i == last ? 8 : 0;
  Word x = __builtin_bswap64(fieldsOf(a)[i]) >> padding;
  Word y = __builtin_bswap64(fieldsOf(b)[i]) >> padding;
  return x != y ? order(x, y) : order(lengthOf(a), lengthOf(b));
}

template <const auto &Message>
Order refuse() {
  static constexpr struct {
    Word header;
    const void *identity, *message;
  } exception = {makeHeader(2, 0), &sluice_exn_Invalid_argument.name,
                 Message.bytes};
  sluice_exception = valueAt(&exception.identity);
  return unordered;
}

constexpr StaticString functionalValue("compare: functional value");
constexpr StaticString abstractValue("compare: abstract value");

/// Orders two blocks of one tag that are not compared field by field.
template <bool Total>
Order orderLeaves(Value a, Value b, unsigned tag) {
  switch (tag) {
  case stringTag:
    return orderStrings(a, b);
  case floatTag:
    return orderFloats<Total>(floatAt(a), floatAt(b));
  case floatArrayTag: {
    Order result = order(sizeOf(a), sizeOf(b));
    for (Word i = 0; result == equal && i < sizeOf(a); ++i)
      result = orderFloats<Total>(floatAt(a, i), floatAt(b, i));
    return result;
  }
  case boxedIntTag:
    // Under subtyping an int32 may meet an int64.
    if (Order kinds =
            order(fieldsOf(a)[boxedKindField], fieldsOf(b)[boxedKindField]))
      return kinds;
    [[fallthrough]];
  case exceptionTag: // The payload and the serial number are both field 1.
    return order(int64_t(fieldsOf(a)[1]), int64_t(fieldsOf(b)[1]));
  case closureTag:
    return refuse<functionalValue>();
  default:
    return refuse<abstractValue>();
  }
}

/// The fields of two blocks that are still to be compared.
struct Pending {
  const Value *a, *b;
  Word count;
};

/// A total comparison takes a block to equal itself; the other must look
/// inside for a NaN or a function.
template <bool Total>
Order compare(Value a, Value b) {
  Pending *const bottom = reinterpret_cast<Pending *>(workStackBase);
  Pending *top = bottom, rest = {};
  sluice_exception = 0;
  while (true) {
    if (a == b && (Total || isInt(a))) {
      // Equal.
    } else if (isInt(a & b)) {
      return order(int64_t(a), int64_t(b));
    } else if (hasTag(a, forwardTag) || hasTag(b, forwardTag)) [[unlikely]] {
      a = skipForwards(a);
      b = skipForwards(b);
      continue;
    } else if (isInt(a | b)) {
      return isInt(a) ? less : greater;
    } else if (unsigned tag = tagOf(a); tag != tagOf(b)) {
      return order(tag, tagOf(b));
    } else if (tag > lazyTag) {
      if (Order result = orderLeaves<Total>(a, b, tag))
        return result;
    } else if (sizeOf(a) != sizeOf(b)) {
      return order(sizeOf(a), sizeOf(b));
    } else {
      if (rest.count) {
        workStack.extendTo(top + 1);
        *top++ = rest;
      }
      rest = {fieldsOf(a), fieldsOf(b), sizeOf(a)};
    }

    if (!rest.count) {
      if (top == bottom)
        return equal;
      rest = *--top;
    }
    a = *rest.a++;
    b = *rest.b++;
    --rest.count;
  }
}

template <bool Total>
inline Order compareQuickly(Value a, Value b) {
  return isInt(a & b) ? succeed(order(int64_t(a), int64_t(b)))
                      : compare<Total>(a, b);
}

Order partial(Value a, Value b) { return compareQuickly<false>(a, b); }

} // namespace

int64_t sluice_compare(Value a, Value b) { return compareQuickly<true>(a, b); }
int64_t sluice_equal(Value a, Value b) { return partial(a, b) == equal; }
int64_t sluice_notequal(Value a, Value b) { return partial(a, b) != equal; }
int64_t sluice_lessthan(Value a, Value b) { return partial(a, b) == less; }
int64_t sluice_lessequal(Value a, Value b) { return partial(a, b) <= equal; }
int64_t sluice_greaterthan(Value a, Value b) {
  return partial(a, b) == greater;
}
int64_t sluice_greaterequal(Value a, Value b) {
  Order result = partial(a, b);
  return result == equal || result == greater;
}

int64_t sluice_string_compare(Value a, Value b) { return orderStrings(a, b); }

int64_t sluice_string_equal(Value a, Value b) {
  // The first words settle most cases, and the last include the length.
  if (*fieldsOf(a) != *fieldsOf(b) || headerOf(a) != headerOf(b))
    return false;
  for (Word i = 1, size = sizeOf(a); i < size; ++i)
    if (fieldsOf(a)[i] != fieldsOf(b)[i])
      return false;
  return true;
}

int64_t sluice_obj_tag(Value v) { return isInt(v) ? 1000 : tagOf(v); }
