//===- Numbers.cpp - Numbers from text ------------------------------------===//

#include "Exceptions.h"
#include "Primitives.h"

#include <stdlib.h>

using namespace sluice::runtime;

/// At least 16 for what is not a digit.
static Word digitValue(char c) {
  if (c >= '0' && c <= '9')
    return c - '0';
  c |= 'a' - 'A';
  return c >= 'a' ? c - 'a' + 10 : 16;
}

/// 0 if the letter is not that of a prefix such as 0x.
static Word baseOfPrefix(char letter) {
  switch (letter | ('a' - 'A')) {
  case 'x':
    return 16;
  case 'u':
    return 10;
  case 'o':
    return 8;
  case 'b':
    return 2;
  default:
    return 0;
  }
}

/// A plain decimal must fit `bits` as a signed number; after a prefix it may
/// use the sign bit too, and wraps.
static int64_t parseInteger(Value string, unsigned bits, const char *failure) {
  const char *next = bytesOf(string), *end = next + lengthOf(string);
  bool isNegative = *next == '-';
  if (isNegative || *next == '+')
    ++next;
  Word base = *next == '0' ? baseOfPrefix(next[1]) : 0;
  Word greatest = ~Word(0) >> (64 - bits);
  if (base) {
    next += 2;
  } else {
    base = 10;
    greatest = greatest / 2 + isNegative;
  }

  if (digitValue(*next) >= base)
    return raiseFailure(failure);
  Word magnitude = 0;
  for (; next != end; ++next) {
    if (*next == '_')
      continue;
    Word digit = digitValue(*next);
    if (digit >= base || __builtin_mul_overflow(magnitude, base, &magnitude) ||
        __builtin_add_overflow(magnitude, digit, &magnitude) ||
        magnitude > greatest)
      return raiseFailure(failure);
  }
  Word wrapped = (isNegative ? -magnitude : magnitude) << (64 - bits);
  return succeed(int64_t(wrapped) >> (64 - bits));
}

int64_t sluice_int_of_string(Value string) {
  return parseInteger(string, 63, "int_of_string");
}
int32_t sluice_int32_of_string(Value string) {
  return parseInteger(string, 32, "Int32.of_string");
}
int64_t sluice_int64_of_string(Value string) {
  return parseInteger(string, 64, "Int64.of_string");
}
int64_t sluice_nativeint_of_string(Value string) {
  return parseInteger(string, 64, "Nativeint.of_string");
}

double sluice_float_of_string(Value string) {
  Text digits;
  for (Word i = 0, length = lengthOf(string); i < length; ++i)
    if (bytesOf(string)[i] != '_')
      digits.append(bytesOf(string)[i]);
  const char *first = digits.terminated();
  char *end;
  double number = strtod(first, &end);
  if (end == first || end != first + digits.size())
    return raiseFailure("float_of_string");
  return succeed(number);
}
