//===- Channels.cpp - Buffered input and output ---------------------------===//
//
// To the program a channel is an integer: its address, tagged. The few words of
// a closed channel are kept, since the program may still use it.
//
//===----------------------------------------------------------------------===//

#include "Exceptions.h"
#include "Exit.h"
#include "Primitives.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

using namespace sluice::runtime;

namespace {

constexpr Word bufferBytes = 64 * 1024;

/// Methods that return false or a negative count have set `errno`.
struct Channel {
  /// -1 once closed.
  int descriptor;
  bool isOutput;
  /// The next open output channel.
  Channel *link = nullptr;
  /// Null before the first use and after closing, when `next == end` sends
  /// every operation down its slow path.
  char *buffer = nullptr;
  /// Unread input, or room for output.
  char *next = nullptr;
  char *end = nullptr;
  /// The descriptor's position, once there is a buffer.
  int64_t offset = 0;

  Value toValue() { return valueAt(this) | 1; }
  static Channel &of(Value v) { return *reinterpret_cast<Channel *>(v - 1); }

  Word available() const { return end - next; }

  bool prepare() {
    if (descriptor < 0) {
      errno = EBADF;
      return false;
    }
    if (!buffer) {
      buffer = next = static_cast<char *>(malloc(bufferBytes));
      if (!buffer)
        outOfMemory();
      end = isOutput ? buffer + bufferBytes : buffer;
      offset = lseek(descriptor, 0, SEEK_CUR);
    }
    return true;
  }

  int64_t position() {
    prepare();
    return isOutput ? offset + (next - buffer) : offset - available();
  }

  /// What could not be written stays in the buffer.
  bool flush() {
    while (next != buffer) {
      ssize_t count =
          TEMP_FAILURE_RETRY(write(descriptor, buffer, next - buffer));
      if (count < 0)
        return false;
      offset += count;
      next -= count;
      memmove(buffer, buffer + count, next - buffer);
    }
    return true;
  }

  bool put(const char *bytes, Word count) {
    while (count) {
      if (next == end && !(prepare() && flush()))
        return false;
      Word part = min(count, available());
      memcpy(next, bytes, part);
      next += part;
      bytes += part;
      count -= part;
    }
    return true;
  }

  /// Reads if the buffer is empty. Returns what it holds: 0 at the end.
  int64_t fill() {
    if (next != end)
      return available();
    if (!prepare())
      return -1;
    ssize_t count = TEMP_FAILURE_RETRY(read(descriptor, buffer, bufferBytes));
    if (count >= 0) {
      offset += count;
      next = buffer;
      end = buffer + count;
    }
    return count;
  }

  bool seek(int64_t target) {
    if (!prepare() || (isOutput && !flush()))
      return false;
    if (!isOutput && target <= offset && target >= offset - (end - buffer)) {
      next = end - (offset - target);
      return true;
    }
    if (lseek(descriptor, target, SEEK_SET) < 0)
      return false;
    offset = target;
    if (!isOutput)
      next = end = buffer;
    return true;
  }

  bool close();
};

constinit Channel standardError = {STDERR_FILENO, true};
constinit Channel standardOutput = {STDOUT_FILENO, true, &standardError};
constinit Channel standardInput = {STDIN_FILENO, false};
constinit Channel *openOutputs = &standardOutput;

/// Closes even if flushing fails, so that the descriptor is not lost.
bool Channel::close() {
  if (descriptor < 0)
    return true;
  bool isFlushed = !isOutput || flush();
  if (isOutput) {
    Channel **place = &openOutputs;
    while (*place != this)
      place = &(*place)->link;
    *place = link;
  }
  free(buffer);
  buffer = next = end = nullptr;
  int closing = descriptor;
  descriptor = -1;
  return ::close(closing) == 0 && isFlushed;
}

Value openChannel(Value path, Word flagBits, int permissions, bool isOutput) {
  static constexpr int flagOfBit[] = {O_RDONLY,  O_WRONLY, O_APPEND | O_WRONLY,
                                      O_CREAT,   O_TRUNC,  O_EXCL,
                                      O_NONBLOCK};
  int flags = O_CLOEXEC;
  for (int flag : flagOfBit) {
    flags |= flagBits & 1 ? flag : 0;
    flagBits >>= 1;
  }
  int descriptor = open(pathOf(path), flags, permissions);
  if (descriptor < 0)
    return raiseSystemError(path);
  auto *channel = static_cast<Channel *>(malloc(sizeof(Channel)));
  if (!channel)
    outOfMemory();
  *channel = {descriptor, isOutput};
  if (isOutput) {
    channel->link = openOutputs;
    openOutputs = channel;
  }
  return channel->toValue();
}

} // namespace

Value sluice_stdin() { return standardInput.toValue(); }
Value sluice_stdout() { return standardOutput.toValue(); }
Value sluice_stderr() { return standardError.toValue(); }

Value sluice_open_in(Value path, int64_t flags, int64_t permissions) {
  return openChannel(path, flags, permissions, /*isOutput=*/false);
}

Value sluice_open_out(Value path, int64_t flags, int64_t permissions) {
  return openChannel(path, flags, permissions, /*isOutput=*/true);
}

Value sluice_close(Value channel) {
  return unitOrSystemError(Channel::of(channel).close());
}

Value sluice_seek(Value channel, int64_t position) {
  return unitOrSystemError(Channel::of(channel).seek(position));
}

int64_t sluice_position(Value channel) {
  return Channel::of(channel).position();
}

int64_t sluice_channel_length(Value v) {
  int descriptor = Channel::of(v).descriptor;
  off_t here = lseek(descriptor, 0, SEEK_CUR);
  off_t length = lseek(descriptor, 0, SEEK_END);
  if (length < 0 || lseek(descriptor, here, SEEK_SET) < 0)
    return raiseSystemError();
  return succeed(length);
}

Value sluice_flush(Value channel) {
  return unitOrSystemError(Channel::of(channel).flush());
}

void sluice_flush_all() {
  for (Channel *channel = openOutputs; channel; channel = channel->link)
    channel->flush();
}

Value sluice_output_char(Value v, int64_t byte) {
  Channel &channel = Channel::of(v);
  char c = char(byte);
  if (!channel.available())
    return unitOrSystemError(channel.put(&c, 1));
  *channel.next++ = c;
  return succeed(unit);
}

Value sluice_output(Value channel, Value string, int64_t offset,
                    int64_t length) {
  return unitOrSystemError(
      Channel::of(channel).put(bytesOf(string) + offset, length));
}

int64_t sluice_input_byte(Value v) {
  Channel &channel = Channel::of(v);
  int64_t count = channel.fill();
  if (count < 0)
    return raiseSystemError();
  return succeed(count ? uint8_t(*channel.next++) : -1);
}

int64_t sluice_input(Value v, Value bytes, int64_t offset, int64_t length) {
  if (length == 0)
    return succeed(0);
  Channel &channel = Channel::of(v);
  int64_t count = min(channel.fill(), length);
  if (count < 0)
    return raiseSystemError();
  memcpy(bytesOf(bytes) + offset, channel.next, count);
  channel.next += count;
  return succeed(count);
}

Value sluice_input_line(Value v) {
  Channel &channel = Channel::of(v);
  Text line;
  while (int64_t count = channel.fill()) {
    if (count < 0)
      return raiseSystemError();
    char *first = channel.next;
    auto *newline = static_cast<char *>(memchr(first, '\n', count));
    channel.next = newline ? newline + 1 : channel.end;
    line.append(first, newline ? newline - first : count);
    if (newline)
      return line.toString();
  }
  return line.size() ? line.toString() : raise(sluice_exn_End_of_file);
}
