//===- Formats.cpp - Numbers as text --------------------------------------===//
//
// The commonest conversions are done here, exactly as the C library would do
// them, which takes the rest and is several times as slow.
//
//===----------------------------------------------------------------------===//

#include "Primitives.h"
#include "Text.h"

using namespace sluice::runtime;

namespace {

using Wide = unsigned __int128;

/// A number's text, which is built from its end.
class Digits {
public:
  void prepend(char c) { *--first = c; }

  /// All the digits of `number`, and zeros up to `least` of them.
  template <Word Base>
  void prepend(Word number, int least = 1, char ten = 'a') {
    for (; number || least > 0; number /= Base, --least) {
      int digit = int(number % Base);
      prepend(char(digit < 10 ? '0' + digit : ten + digit - 10));
    }
  }

  Value toString() const {
    return copyString(first, bytes + sizeof bytes - first);
  }

private:
  char bytes[48];
  char *first = bytes + sizeof bytes;
};

/// The most that keeps a power of ten in a word.
constexpr int mostDecimals = 19;

Word powerOfTen(int exponent) {
  Word power = 1;
  while (exponent-- > 0)
    power *= 10;
  return power;
}

/// A finite float below 2^52 in size, as `mantissa / 2^shift`.
struct Fraction {
  Word mantissa;
  int shift;

  /// Times 10^decimals and rounded to nearest, a tie to even.
  Wide scale(int decimals) const {
    if (shift > 127)
      return 0;
    Wide product = Wide(mantissa) * powerOfTen(decimals);
    Wide odd = product >> shift & 1;
    return (product + (Wide(1) << (shift - 1)) - 1 + odd) >> shift;
  }

  /// How many decimals `%g` shows, with their trailing zeros. Negative if it
  /// would show an exponent, or too many.
  int countDecimals(int significant) const {
    if (!mantissa)
      return 0;
    // The decimal exponent, or one less: 78913 / 2^18 is log10(2).
    int exponent = ((52 - shift) * 78913) >> 18;
    for (int decimals = significant - 1 - exponent;
         decimals >= 0 && decimals <= mostDecimals; --decimals)
      if (scale(decimals) < powerOfTen(significant))
        return decimals <= significant + 3 ? decimals : -1;
    return -1;
  }
};

/// Does `%f` and `%g` with no flag or width, for a float of ordinary size.
bool formatPlainly(const char *conversion, double number, Digits &digits) {
  int precision = 6;
  if (*++conversion == '.')
    for (precision = 0; *++conversion >= '0' && *conversion <= '9' &&
                        precision <= mostDecimals;)
      precision = 10 * precision + (*conversion - '0');
  Word bits = __builtin_bit_cast(Word, number), unit = Word(1) << 52;
  int biased = int(bits >> 52 & 0x7ff);
  Fraction fraction{bits % unit + (biased ? unit : 0), 1075 - biased};
  bool isGeneral = *conversion == 'g';
  if ((!isGeneral && *conversion != 'f') || precision > mostDecimals ||
      fraction.shift <= 0)
    return false;
  int decimals =
      isGeneral ? fraction.countDecimals(precision ? precision : 1) : precision;
  if (decimals < 0 || fraction.scale(decimals) >> 64)
    return false;

  Word scaled = Word(fraction.scale(decimals));
  for (; isGeneral && decimals && scaled % 10 == 0; --decimals)
    scaled /= 10;
  Word one = powerOfTen(decimals);
  if (decimals) {
    digits.prepend<10>(scaled % one, decimals);
    digits.prepend('.');
  }
  digits.prepend<10>(scaled / one);
  if (bits >> 63)
    digits.prepend('-');
  return true;
}

} // namespace

Value sluice_string_of_int(int64_t number) {
  Digits digits;
  digits.prepend<10>(number < 0 ? -Word(number) : number);
  if (number < 0)
    digits.prepend('-');
  return digits.toString();
}

Value sluice_format_int64(Value conversion, int64_t number) {
  Word last = lengthOf(conversion) - 1;
  char letter = bytesOf(conversion)[last];
  if (last == 1 && (letter == 'd' || letter == 'i'))
    return sluice_string_of_int(number);
  if (last == 1 && (letter == 'x' || letter == 'X')) {
    Digits digits;
    digits.prepend<16>(number, 1, letter == 'x' ? 'a' : 'A');
    return digits.toString();
  }
  Text pattern, text;
  pattern.append(bytesOf(conversion), last);
  pattern.append('l');
  pattern.append(letter);
  text.format(pattern.terminated(), number);
  return text.toString();
}

Value sluice_format_float(Value conversion, double number) {
  if (Digits digits; formatPlainly(bytesOf(conversion), number, digits))
    return digits.toString();
  Text text;
  text.format(bytesOf(conversion), number);
  return text.toString();
}
