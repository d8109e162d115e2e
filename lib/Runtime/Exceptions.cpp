//===- Exceptions.cpp - Predefined exceptions, raising and printing -------===//

#include "Exceptions.h"
#include "Primitives.h"

#include <errno.h>

using namespace sluice::runtime;

Value sluice_exception;
Value sluice_exception_serial = tagInt(int64_t(1) << 32);

#define SLUICE_DEFINE_EXCEPTION(name, serial)                                  \
  static constexpr StaticString nameOf##name(#name);                           \
  constinit const StaticException sluice_exn_##name = {                        \
      makeHeader(2, exceptionTag), nameOf##name.bytes, tagInt(serial)};
SLUICE_PREDEFINED_EXCEPTIONS(SLUICE_DEFINE_EXCEPTION)

static Value raiseWith(const StaticException &identity, Value argument) {
  Value exception = allocate(2, 0, argument);
  fieldsOf(exception)[0] = valueAt(&identity.name);
  fieldsOf(exception)[1] = argument;
  sluice_exception = exception;
  return raised;
}

Value sluice::runtime::raiseFailure(const char *message) {
  return raiseWith(sluice_exn_Failure, copyString(message));
}

Value sluice::runtime::raiseSystemError(Value path) {
  const char *reason = strerror(errno);
  Text message;
  if (path != unit) {
    message.append(bytesOf(path), lengthOf(path));
    message.append(": ");
  }
  message.append(reason);
  return raiseWith(sluice_exn_Sys_error, message.toString());
}

static Value identityOf(Value exception) {
  return tagOf(exception) == exceptionTag ? exception : fieldsOf(exception)[0];
}

static RootRange argumentsOf(Value exception) {
  if (tagOf(exception) == exceptionTag)
    return {};
  return {fieldsOf(exception) + 1, sizeOf(exception) - 1};
}

/// Appends `Name(argument, ...)`. `describeBlock` tells if it could.
static void describe(Value exception, RootRange arguments, Text &text,
                     bool (*describeBlock)(Value, Text &)) {
  text.append(bytesOf(sluice_exn_name(exception)));
  for (Word i = 0; i < arguments.count; ++i) {
    text.append(i ? ", " : "(");
    Value argument = arguments.first[i];
    if (isInt(argument))
      text.format("%ld", untagInt(argument));
    else if (!describeBlock(argument, text))
      text.append('_');
  }
  if (arguments.count)
    text.append(')');
}

void sluice::runtime::describeUncaught(Value exception, Text &text) {
  // These show the fields of their one argument, a place in the source.
  static constexpr const StaticException *located[] = {
      &sluice_exn_Match_failure, &sluice_exn_Assert_failure,
      &sluice_exn_Undefined_recursive_module};
  RootRange arguments = argumentsOf(exception);
  for (const StaticException *identity : located)
    if (identityOf(exception) == valueAt(&identity->name) &&
        arguments.count == 1)
      arguments = {fieldsOf(*arguments.first), sizeOf(*arguments.first)};

  describe(exception, arguments, text, [](Value block, Text &text) {
    if (tagOf(block) != stringTag)
      return false;
    text.format("\"%s\"", bytesOf(block));
    return true;
  });
}

static void appendStringLiteral(Value string, Text &text) {
  static constexpr char special[] = "\"\\\n\t\r\b", escapes[] = "\"\\ntrb";
  text.append('"');
  for (Word i = 0, length = lengthOf(string); i < length; ++i) {
    unsigned char c = bytesOf(string)[i];
    if (const char *found = c ? strchr(special, c) : nullptr)
      text.format("\\%c", escapes[found - special]);
    else
      text.format(c < ' ' || c > '~' ? "\\%03d" : "%c", c);
  }
  text.append('"');
}

static void appendFloatLiteral(double number, Text &text) {
  Word start = text.size();
  text.format("%.12g", number);
  if (start + strspn(text.terminated() + start, "-0123456789") == text.size())
    text.append('.');
}

Value sluice_exn_text(Value exception) {
  Text text;
  describe(exception, argumentsOf(exception), text,
           [](Value block, Text &text) {
             if (tagOf(block) == stringTag)
               appendStringLiteral(block, text);
             else if (tagOf(block) == floatTag)
               appendFloatLiteral(floatAt(block), text);
             else
               return false;
             return true;
           });
  return text.toString();
}

Value sluice_exn_name(Value exception) {
  return fieldsOf(identityOf(exception))[0];
}

int64_t sluice_exn_id(Value exception) {
  return untagInt(fieldsOf(identityOf(exception))[1]);
}
