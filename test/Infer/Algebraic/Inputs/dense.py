"""Writes programs in which values flow between each two of many functions."""

import sys
from collections.abc import Callable
from pathlib import Path


def main() -> None:
    count = int(sys.argv[1])

    def write(name: str, start: str, line: Callable[[int], str]) -> None:
        Path(name).write_text("\n".join([start, *map(line, range(1, count)), ""]))

    write(
        "log.ml",
        "let log = ref []",
        lambda i: f'let add{i} x = log := (x, "s") :: !log; x let _ = add{i} {i}',
    )
    write(
        "hooks.ml",
        "let hooks = ref [] let register f = hooks := f :: !hooks",
        lambda i: f"let () = register (fun x -> x + {i}) let run{i} y = List.map (fun f -> f y) !hooks",
    )
    write(
        "group.ml",
        "type e = Var of int | Let of e * e let rec eval0 env (Var x | Let (Var x, _)) = List.assoc x env",
        lambda i: f"and eval{i} env = function Var _ as e -> eval0 env e "
        f"| Let (a, b) -> eval{i - 1} ((1, eval{i * 7 % count} env a) :: env) b",
    )


if __name__ == "__main__":
    main()
