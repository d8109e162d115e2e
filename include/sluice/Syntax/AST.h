//===- AST.h - Syntax trees of OCaml, without classes and objects ---------===//
//
// Trees live in an arena and are never destroyed. A pointer is null only where
// its comment says so. Parentheses leave no node, but widen the range of what
// they hold. The parser removes the sugar that OCaml defines by rewriting:
//
//   a + b, -a, !a       (+) a b, (~-) a, (!) a; but `-1` is a constant
//   a :: b              the constructor `::` applied to the tuple (a, b)
//   (), true, []        constructors of those names
//   a.(i), s.[i] <- c   Array.get a i, String.set s i c; `.{}` and `.%()` alike
//   let f x y : t = e   let f = fun x -> fun y -> (e : t)
//   {x; M.y}, ~x        {x = x; M.y = y}, ~x:x
//   let%name ...        [%name let ...]
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SYNTAX_AST_H
#define SLUICE_SYNTAX_AST_H

#include "sluice/Syntax/Expressions.h"
#include "sluice/Syntax/Modules.h"
#include "sluice/Syntax/Patterns.h"
#include "sluice/Syntax/Types.h"

#endif // SLUICE_SYNTAX_AST_H
