//===- Md5.cpp - The MD5 digest of RFC 1321 -------------------------------===//

#include "Heap.h"
#include "Primitives.h"

using namespace sluice::runtime;

constexpr Word chunkBytes = 64;

/// The integer part of 2^32 * |sin (i + 1)|.
static constexpr uint32_t sines[64] = {
    0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a,
    0xa8304613, 0xfd469501, 0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be,
    0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821, 0xf61e2562, 0xc040b340,
    0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8,
    0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed, 0xa9e3e905, 0xfcefa3f8,
    0x676f02d9, 0x8d2a4c8a, 0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c,
    0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70, 0x289b7ec6, 0xeaa127fa,
    0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665,
    0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92,
    0xffeff47d, 0x85845dd1, 0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1,
    0xf7537e82, 0xbd3af235, 0x2ad7d2bb, 0xeb86d391};

static constexpr unsigned rotations[4][4] = {
    {7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};

static void digestChunk(uint32_t (&state)[4], const char *chunk) {
  uint32_t words[16];
  memcpy(words, chunk, chunkBytes);
  auto [a, b, c, d] = state;
#pragma unroll
  for (unsigned step = 0; step < 64; ++step) {
    unsigned round = step / 16;
    uint32_t mixes[] = {(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d,
                        c ^ (b | ~d)};
    unsigned indices[] = {step, 5 * step + 1, 3 * step + 5, 7 * step};
    uint32_t sum = a + mixes[round] + sines[step] + words[indices[round] % 16];
    a = d;
    d = c;
    c = b;
    b += __builtin_rotateleft32(sum, rotations[round][step % 4]);
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
}

Value sluice_md5(Value string, int64_t offset, int64_t length) {
  uint32_t state[4] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476};
  const char *next = bytesOf(string) + offset;
  Word rest = length;
  for (; rest >= chunkBytes; rest -= chunkBytes, next += chunkBytes)
    digestChunk(state, next);

  // The message ends with a one bit, zeros, and its length in bits.
  char tail[2 * chunkBytes] = {};
  memcpy(tail, next, rest);
  tail[rest] = char(0x80);
  Word bits = Word(length) * 8;
  Word end = rest + sizeof bits < chunkBytes ? chunkBytes : 2 * chunkBytes;
  memcpy(tail + end - sizeof bits, &bits, sizeof bits);
  for (Word i = 0; i < end; i += chunkBytes)
    digestChunk(state, tail + i);
  return copyString(reinterpret_cast<const char *>(state), sizeof state);
}
