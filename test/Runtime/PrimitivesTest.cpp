//===- PrimitivesTest.cpp - The primitives behave as OCaml's do -----------===//

#include "RuntimeTest.h"

#include <cmath>
#include <random>

using namespace sluice::runtime;

namespace {

using Primitives = RuntimeTest;

int64_t hash(Value v) { return sluice_hash(10, 100, 0, v); }

TEST_F(Primitives, OrderOfConstructors) {
  Value ascending[] = {tagInt(-1),
                       tagInt(3),
                       block(0, {tagInt(9)}),
                       block(0, {tagInt(1), tagInt(2)}),
                       block(0, {tagInt(1), block(0, {unit})}),
                       block(1, {unit})};
  for (Value &a : ascending)
    for (Value &b : ascending) {
      EXPECT_EQ(sluice_compare(a, b), (&a > &b) - (&a < &b));
      EXPECT_EQ(sluice_lessequal(a, b), &a <= &b);
      EXPECT_EQ(sluice_greaterthan(a, b), &a > &b);
    }
}

TEST_F(Primitives, NanIsUnorderedButLeast) {
  Value list = cons(real(NAN), unit);
  EXPECT_FALSE(sluice_equal(list, list));
  EXPECT_TRUE(sluice_notequal(list, list));
  EXPECT_FALSE(sluice_lessequal(list, list));
  EXPECT_FALSE(sluice_greaterequal(list, list));
  EXPECT_EQ(sluice_compare(real(NAN), real(NAN)), 0);
  EXPECT_EQ(sluice_compare(real(NAN), real(-INFINITY)), -1);
  EXPECT_EQ(thrown(), "");
}

TEST_F(Primitives, ClosuresAreNotComparedOrHashed) {
  Value f = block(closureTag, {0, tagInt(1), tagInt(1)});
  Value g = block(closureTag, {0, tagInt(1), tagInt(2), unit});
  EXPECT_EQ(sluice_compare(f, f), 0);
  EXPECT_EQ(thrown(), "");
  sluice_equal(f, f);
  EXPECT_EQ(thrown(), "Invalid_argument(\"compare: functional value\")");
  EXPECT_EQ(hash(cons(f, unit)), hash(cons(g, unit)));
}

TEST_F(Primitives, HashIgnoresAnExceptionsSerialNumber) {
  Value a = block(exceptionTag, {string("E"), tagInt(1)});
  Value b = block(exceptionTag, {string("E"), tagInt(2)});
  EXPECT_EQ(hash(a), hash(b));
  EXPECT_EQ(sluice_compare(a, b), -1);
}

TEST_F(Primitives, ForcedLaziesStandForTheirValue) {
  Value forced = block(forwardTag, {tagInt(4)});
  EXPECT_EQ(sluice_compare(forced, block(forwardTag, {tagInt(5)})), -1);
  EXPECT_EQ(hash(forced), hash(tagInt(4)));
}

TEST_F(Primitives, StringsOrderAsBytes) {
  std::mt19937 random(1);
  auto randomText = [&] {
    std::string bytes(random() % 20, 0);
    for (char &c : bytes)
      c = random() % 12 ? 0 : "\1\7\xff"[random() % 3];
    return bytes;
  };
  for (int i = 0; i < 20'000; ++i) {
    std::string a = randomText(), b = randomText();
    ASSERT_EQ(sluice_string_compare(string(a), string(b)), (a > b) - (a < b));
    ASSERT_EQ(sluice_string_equal(string(a), string(b)), a == b);
  }
}

TEST_F(Primitives, HashesAreOCamls) {
  EXPECT_EQ(hash(tagInt(0)), 129913994);
  EXPECT_EQ(hash(string("a")), 721651713);
  Value list = unit, floats = sluice_array_make(20, real(0));
  for (int i = 19; i >= 0; --i) {
    list = cons(tagInt(i), list);
    sluice_array_fill(floats, i, 1, real(i));
  }
  EXPECT_EQ(hash(tagInt(-5)), 676793416);
  EXPECT_EQ(hash(tagInt(INT64_MAX / 2)), 952257787);
  EXPECT_EQ(hash(string("hello, world!")), 212980116);
  EXPECT_EQ(hash(real(1.5)), 819188451);
  EXPECT_EQ(hash(real(NAN)), 841516429);
  EXPECT_EQ(hash(real(-0.)), 256347020);
  EXPECT_EQ(hash(cons(tagInt(1), string("a"))), 973911938);
  EXPECT_EQ(hash(list), 182325193);
  EXPECT_EQ(hash(floats), 448174099);
  EXPECT_EQ(hash(block(boxedIntTag, {int32Kind, Word(-3)})), 142070460);
  EXPECT_EQ(hash(block(boxedIntTag, {int64Kind, Word(-3)})), 462777137);
  EXPECT_EQ(hash(block(boxedIntTag, {nativeintKind, Word(-3)})), 142070460);
  EXPECT_EQ(hash(emptyArray()), 1058613066);
  EXPECT_EQ(sluice_hash(3, 2, 7, block(0, {tagInt(1), tagInt(2), tagInt(3)})),
            642552671);
}

TEST_F(Primitives, StringHashesAreOCamlsAtEveryLength) {
  int64_t expected[] = {0,         721651713, 856662637, 767105082, 65890154,
                        335633756, 926323203, 577950338, 165530820, 640011927,
                        154544990, 472784483, 594492711, 509660133, 158015552,
                        541221303, 660771309, 154838660};
  for (Word length = 0; length < std::size(expected); ++length)
    EXPECT_EQ(hash(string({"abcdefghijklmnopq", length})), expected[length]);
}

TEST_F(Primitives, Md5) {
  auto digest = [](std::string_view message) {
    Text hex;
    for (char c : text(sluice_md5(string(message), 0, message.size())))
      hex.format("%02x", uint8_t(c));
    return text(hex.toString());
  };
  EXPECT_EQ(digest(""), "d41d8cd98f00b204e9800998ecf8427e");
  EXPECT_EQ(digest(std::string(55, 'a')), "ef1772b6dff9a122358552954ad0df65");
  EXPECT_EQ(digest(std::string(56, 'a')), "3b0c8ac703f828b04c6c197006d17218");
  EXPECT_EQ(digest(std::string(200, 'a')), "887f30b43b2867f4a9accceee7d16e6c");
}

TEST_F(Primitives, BlitsOverlap) {
  for (Word length = 0; length < 24; ++length)
    for (auto [from, to] : {std::pair(0, 1), std::pair(2, 0)}) {
      std::string expected = "abcdefghijklmnopqrstuvwxyz";
      Value bytes = string(expected);
      sluice_bytes_blit(bytes, from, bytes, to, length);
      memmove(&expected[to], &expected[from], length);
      EXPECT_EQ(text(bytes), expected);
      EXPECT_EQ(text(sluice_bytes_create(length)), std::string(length, 0));
    }
}

TEST_F(Primitives, ArgumentsSurviveCollections) {
  restart(/*stress=*/true);
  for (int64_t length : {1, 100, 40'000}) {
    Root left(sluice_array_make(length, string("left")));
    Root right(sluice_array_make(length, unit));
    Value word = sluice_string_sub(string("upright"), 2, 5);
    word = sluice_string_append(word, word);
    sluice_array_fill(right, 0, length, word);
    Root middle(sluice_array_sub(sluice_array_append(left, right), length - 1,
                                 length + 1));
    sluice_gc_major();
    EXPECT_EQ(text(fieldsOf(middle)[0]), "left");
    EXPECT_EQ(text(fieldsOf(middle)[length]), "rightright");
  }
}

TEST_F(Primitives, FloatArraysAreFlat) {
  Value array =
      sluice_array_append(emptyArray(), sluice_array_make(2, real(2.5)));
  EXPECT_EQ(tagOf(array), floatArrayTag);
  EXPECT_EQ(floatAt(array, 1), 2.5);
  EXPECT_EQ(sluice_array_sub(array, 1, 0), emptyArray());
}

TEST_F(Primitives, FormatsNumbers) {
  EXPECT_EQ(text(sluice_string_of_int(INT64_MIN)), "-9223372036854775808");
  EXPECT_EQ(text(sluice_format_int64(string("%#08x"), 255)), "0x0000ff");
  EXPECT_EQ(text(sluice_format_int64(string("%X"), -2)), "FFFFFFFFFFFFFFFE");
  EXPECT_EQ(text(sluice_format_float(string("%.12g"), 1e20)), "1e+20");
  EXPECT_EQ(lengthOf(sluice_format_float(string("%.1000f"), 1)), 1002u);
}

TEST_F(Primitives, FormatsFloatsAsTheCLibraryDoes) {
  std::mt19937_64 random(1);
  auto check = [&](double x) {
    std::string conversion = "%." + std::to_string(random() % 23);
    conversion += random() % 2 ? 'f' : 'g';
    char expected[400];
    snprintf(expected, sizeof expected, conversion.c_str(), x);
    ASSERT_EQ(text(sluice_format_float(string(conversion), x)), expected)
        << conversion;
  };
  for (int round = 0; round < 10000; ++round) {
    double power = std::pow(10, int(random() % 40) - 20);
    for (double x : {0.0, -0.0, 5e-324, double(NAN), power,
                     std::nextafter(power, 0), double(random() % 4000) / 16})
      check(x);
    check(std::ldexp(double(int64_t(random())), int(random() % 160) - 150));
  }
}

TEST_F(Primitives, ParsesNumbers) {
  EXPECT_EQ(sluice_int_of_string(string("+1_000")), 1000);
  EXPECT_EQ(sluice_int_of_string(string("-0B11")), -3);
  EXPECT_EQ(sluice_int_of_string(string("0x7fffffffffffffff")), -1);
  EXPECT_EQ(sluice_int32_of_string(string("-2147483648")), INT32_MIN);
  EXPECT_EQ(sluice_int64_of_string(string("0u18446744073709551615")), -1);
  EXPECT_EQ(sluice_float_of_string(string("0x1.8p_1")), 3);
  EXPECT_EQ(thrown(), "");
  for (const char *bad : {"", "-", " 1", "_1", "0x", "0o8", "1.",
                          "4611686018427387904", "0x8000000000000000"}) {
    sluice_int_of_string(string(bad));
    EXPECT_EQ(thrown(), "Failure(\"int_of_string\")") << bad;
  }
  sluice_float_of_string(string("1e"));
  EXPECT_EQ(thrown(), "Failure(\"float_of_string\")");
}

TEST_F(Primitives, DescribesExceptions) {
  Value identity = block(exceptionTag, {string("M.E"), tagInt(0)});
  Value exception = block(
      0, {identity, tagInt(-1), string("a\n\x80"), real(1), cons(unit, unit)});
  EXPECT_EQ(text(sluice_exn_text(exception)), R"(M.E(-1, "a\n\128", 1., _))");
  Text uncaught;
  describeUncaught(cons(valueAt(&sluice_exn_Assert_failure.name),
                        block(0, {string("u.ml"), tagInt(1), tagInt(9)})),
                   uncaught);
  EXPECT_STREQ(uncaught.terminated(), R"(Assert_failure("u.ml", 1, 9))");
}

TEST_F(Primitives, WritesAndReadsAFile) {
  constexpr int64_t readOnly = 1, createForWriting = 2 | 8 | 16;
  std::string line(200'000, 'x');
  Value path = string("channel.txt");
  Value out = sluice_open_out(path, createForWriting, 0600);
  sluice_output(out, string(line + "\nend"), 0, line.size() + 4);
  EXPECT_EQ(sluice_position(out), 200'004);
  EXPECT_EQ(sluice_close(out), unit);
  EXPECT_EQ(sluice_output_char(out, 'x'), raised);
  EXPECT_EQ(thrown(), "Sys_error(\"Bad file descriptor\")");
  EXPECT_EQ(sluice_flush(out), unit);

  Value in = sluice_open_in(path, readOnly, 0);
  EXPECT_EQ(sluice_channel_length(in), 200'004);
  EXPECT_EQ(text(sluice_input_line(in)), line);
  EXPECT_EQ(text(sluice_input_line(in)), "end");
  EXPECT_EQ(sluice_input_line(in), raised);
  EXPECT_EQ(thrown(), "End_of_file");
  sluice_seek(in, 200'002);
  EXPECT_EQ(sluice_input_byte(in), 'n');
  EXPECT_EQ(sluice_input(in, sluice_bytes_create(8), 0, 8), 1);
  EXPECT_EQ(sluice_input_byte(in), -1);
  sluice_close(in);

  EXPECT_EQ(sluice_sys_remove(path), unit);
  EXPECT_EQ(sluice_open_in(path, readOnly, 0), raised);
  EXPECT_EQ(thrown(), "Sys_error(\"channel.txt: No such file or directory\")");
}

TEST_F(Primitives, ListsADirectory) {
  Value outer = string("outer"), inner = string("outer/inner");
  sluice_sys_mkdir(outer, 0700);
  sluice_sys_mkdir(inner, 0700);
  Value names = sluice_sys_readdir(outer);
  ASSERT_EQ(sizeOf(names), 1u);
  EXPECT_EQ(text(*fieldsOf(names)), "inner");
  EXPECT_FALSE(sluice_sys_file_exists(string({"outer\0", 6})));
  EXPECT_EQ(sluice_sys_rmdir(outer), raised);
  sluice_sys_rmdir(inner);
  EXPECT_EQ(sluice_sys_rmdir(outer), unit);
}

} // namespace
