//===- System.cpp - Files, processes and the environment ------------------===//

#include "Exceptions.h"
#include "Primitives.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

using namespace sluice::runtime;

char **sluice::runtime::commandLine;

/// An array of the strings that `next` gives before a null.
template <class Next>
static Value collectStrings(Next next) {
  Value *first = sluice_ss;
  while (const char *text = next()) {
    Value string = copyString(text);
    *sluice_ss++ = string;
  }
  Word count = sluice_ss - first;
  Value array = sluice_gc_allocate(count, 0);
  for (Word i = 0; i < count; ++i)
    initialise(fieldsOf(array) + i, first[i]);
  sluice_ss = first;
  return array;
}

Value sluice_sys_argv() {
  return collectStrings([next = commandLine]() mutable { return *next++; });
}

Value sluice_sys_executable_name() {
  char path[PATH_MAX];
  ssize_t length = readlink("/proc/self/exe", path, sizeof path);
  if (length > 0)
    return copyString(path, length);
  return copyString(*commandLine ? *commandLine : "");
}

Value sluice_sys_getenv(Value name) {
  const char *text = getenv(pathOf(name));
  return text ? copyString(text) : raise(sluice_exn_Not_found);
}

int64_t sluice_sys_file_exists(Value path) {
  struct stat status;
  return stat(pathOf(path), &status) == 0;
}

int64_t sluice_sys_is_directory(Value path) {
  struct stat status;
  if (stat(pathOf(path), &status) != 0)
    return raiseSystemError(path);
  return succeed(S_ISDIR(status.st_mode));
}

Value sluice_sys_remove(Value path) {
  return unitOrSystemError(unlink(pathOf(path)) == 0, path);
}

Value sluice_sys_rmdir(Value path) {
  return unitOrSystemError(rmdir(pathOf(path)) == 0, path);
}

Value sluice_sys_chdir(Value path) {
  return unitOrSystemError(chdir(pathOf(path)) == 0, path);
}

Value sluice_sys_mkdir(Value path, int64_t permissions) {
  return unitOrSystemError(mkdir(pathOf(path), permissions) == 0, path);
}

Value sluice_sys_rename(Value from, Value to) {
  return unitOrSystemError(rename(pathOf(from), pathOf(to)) == 0);
}

Value sluice_sys_getcwd() {
  char path[PATH_MAX];
  return getcwd(path, sizeof path) ? copyString(path) : raiseSystemError();
}

Value sluice_sys_readdir(Value path) {
  DIR *directory = opendir(pathOf(path));
  if (!directory)
    return raiseSystemError(path);
  Value names = collectStrings([&]() -> const char * {
    while (dirent *entry = readdir(directory))
      if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
        return entry->d_name;
    return nullptr;
  });
  closedir(directory);
  return names;
}

int64_t sluice_sys_command(Value command) {
  errno = EINVAL;
  int status = isCString(command) ? system(bytesOf(command)) : -1;
  if (status == -1)
    return raiseSystemError(command);
  return succeed(WIFEXITED(status) ? WEXITSTATUS(status) : 255);
}

void sluice_sys_ignore_signal(int64_t number, int64_t isIgnored) {
  signal(int(number), isIgnored ? SIG_IGN : SIG_DFL);
}

double sluice_sys_time() {
  timespec used;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  return used.tv_sec + used.tv_nsec / 1e9;
}

int64_t sluice_sys_random_seed() {
  int64_t seed;
  if (getrandom(&seed, sizeof seed, GRND_NONBLOCK) == sizeof seed)
    return seed;
  timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return (now.tv_sec << 30) ^ now.tv_nsec ^ (int64_t(getpid()) << 40);
}
