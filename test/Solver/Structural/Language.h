//===- Language.h - A small client of the solver, for tests ---------------===//

#ifndef SLUICE_TEST_SOLVER_STRUCTURAL_LANGUAGE_H
#define SLUICE_TEST_SOLVER_STRUCTURAL_LANGUAGE_H

#include "sluice/Solver/Structural/Structural.h"

namespace sluice::solver::test {

/// Levels are sets of principals.
struct PowerSet final : Lattice {
  Level top() override { return ~0u; }
  Level join(Level a, Level b) override { return a | b; }
  Level meet(Level a, Level b) override { return a & b; }
};
inline PowerSet powerSet;

inline constexpr Traits functional = 1;

inline constexpr Parameter ownLevel{Kind::Atom, Variance::Covariant, true,
                                    true};
inline constexpr Parameter component{Kind::Type, Variance::Covariant, true,
                                     true};
inline constexpr Parameter element{Kind::Type, Variance::Covariant, false,
                                   true};
inline constexpr Parameter tags{Kind::Row, Variance::Covariant, false, true};

inline const Constructor intType{"int", {ownLevel}};
inline const Constructor boolType{"bool", {ownLevel}};
inline const Constructor pairType{"pair", {component, component}, 2};
inline const Constructor listType{"list", {element, ownLevel}, 1};
inline const Constructor refType{
    "ref", {{Kind::Type, Variance::Invariant, false, true, true}, ownLevel}, 1};
inline const Constructor bytesType{
    "bytes", {{Kind::Atom, Variance::Invariant, false, true}, ownLevel}};
inline const Constructor phantomType{
    "phantom", {{Kind::Type, Variance::Unused}, ownLevel}, 1};
/// Its argument, result, `pc`, exceptions and own level.
inline const Constructor arrowType{
    "arrow",
    {{Kind::Type, Variance::Contravariant, false, false, true},
     {},
     {Kind::Atom, Variance::Contravariant},
     {Kind::AtomRow},
     ownLevel},
    2,
    functional};
inline const Constructor exnType{
    "exn",
    {{Kind::Atom, Variance::Contravariant},
     {Kind::AtomRow, Variance::Covariant, true, true},
     ownLevel}};
inline const Constructor recordType{"record", {tags, ownLevel}, 1};
inline const Constructor variantType{"variant", {tags, ownLevel}, 1, 0, true};

} // namespace sluice::solver::test

#endif // SLUICE_TEST_SOLVER_STRUCTURAL_LANGUAGE_H
