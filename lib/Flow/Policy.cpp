//===- Policy.cpp - A program's levels and channels -----------------------===//

#include "sluice/Flow/Policy.h"

#include "sluice/Dialect/ML/IR/TermOps.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::flow;
using solver::Level;

static constexpr StringRef channelNames[] = {
    "stdin", "stdout", "stderr", "argv", "env", "files", "exit"};

bool Policy::isChannel(StringRef name) {
  return llvm::is_contained(channelNames, name);
}

unsigned Policy::declare(StringRef name) {
  auto [entry, added] = indices.try_emplace(name, names.size());
  if (added)
    names.push_back(name);
  return entry->second;
}

Level Policy::intern(const BitVector &set) {
  auto [entry, added] = levels.try_emplace(set, sets.size());
  if (added)
    sets.push_back(set);
  return entry->second;
}

LogicalResult Policy::read(ModuleOp module) {
  return success(succeeded(readOrder(module)) &&
                 succeeded(readChannels(module)));
}

LogicalResult Policy::readOrder(ModuleOp module) {
  auto orders = module.getOps<ml::FlowOrderOp>();
  unsigned secretIndex = declare("secret");
  for (ml::FlowOrderOp order : orders)
    for (StringRef name : order.getChain().getAsValueRange<StringAttr>())
      if (name != "public")
        declare(name);

  below.assign(names.size(), BitVector(names.size()));
  for (auto [index, set] : llvm::enumerate(below))
    set.set(index);
  below[secretIndex].set();

  for (ml::FlowOrderOp order : orders) {
    auto chain =
        llvm::to_vector(order.getChain().getAsValueRange<StringAttr>());
    for (auto [low, high] : llvm::zip(chain, llvm::drop_begin(chain))) {
      if (high == "public" ||
          (low != "public" && below[indices[low]].test(indices[high])))
        return emitError(order.getLoc())
               << "the order of levels has a cycle: `" << low << " < " << high
               << "`, but `" << high << "` is already at or below `" << low
               << "`";
      if (low == "public")
        continue;
      for (BitVector &set : below)
        if (set.test(indices[high]))
          set |= below[indices[low]];
    }
  }
  intern(BitVector(names.size()));
  secret = intern(below[secretIndex]);
  return success();
}

LogicalResult Policy::readChannels(ModuleOp module) {
  for (auto op : module.getOps<ml::FlowChannelOp>()) {
    if (!isChannel(op.getChannel()))
      return emitError(op.getLoc())
             << "unknown channel `" << op.getChannel() << "`; the channels are "
             << llvm::join(ArrayRef(channelNames), ", ");
    std::optional<Level> level = resolve(op.getLevels(), op.getLoc());
    if (!level)
      return failure();
    Channel &channel =
        channels.try_emplace(op.getChannel(), Channel{*level, op.getLoc()})
            .first->second;
    if (channel.level != *level) {
      InFlightDiagnostic error = emitError(op.getLoc());
      error << "the channel `" << op.getChannel() << "` is given two levels";
      error.attachNote(Location(channel.loc))
          << "it is `" << describe(channel.level) << "` here";
      return error;
    }
  }
  return success();
}

std::optional<Level> Policy::resolve(ArrayAttr written, Location loc) {
  BitVector set(names.size());
  for (StringRef name : written.getAsValueRange<StringAttr>()) {
    if (name == "public")
      continue;
    auto found = indices.find(name);
    if (found == indices.end()) {
      emitError(loc) << "unknown level `" << name
                     << "`; declare it with [@@@flow.order " << name << "]";
      return std::nullopt;
    }
    set |= below[found->second];
  }
  return intern(set);
}

Level Policy::channelLevel(StringRef channel) const {
  return channels.lookup(channel).level;
}

std::optional<Location> Policy::channelLoc(StringRef channel) const {
  if (LocationAttr loc = channels.lookup(channel).loc)
    return loc;
  return std::nullopt;
}

std::string Policy::describe(Level level) const {
  const BitVector &set = sets[level];
  SmallVector<StringRef> maximal;
  for (unsigned index : set.set_bits())
    if (llvm::none_of(set.set_bits(), [&](unsigned other) {
          return other != index && below[other].test(index);
        }))
      maximal.push_back(names[index]);
  return maximal.empty() ? "public" : llvm::join(maximal, " + ");
}

Level Policy::join(Level a, Level b) {
  if (a == b || b == 0 || a == secret)
    return a;
  if (a == 0 || b == secret)
    return b;
  return intern(BitVector(sets[a]) |= sets[b]);
}

Level Policy::meet(Level a, Level b) {
  if (a == b || a == 0 || b == secret)
    return a;
  if (b == 0 || a == secret)
    return b;
  return intern(BitVector(sets[a]) &= sets[b]);
}
