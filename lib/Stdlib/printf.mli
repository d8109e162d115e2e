(** Formatted output. Nothing is printed until the last argument arrives.

    A conversion is [%], flags among [-0+ #], a width, a point and a precision,
    and a letter: [d i u x X o] for an int, after [l], [n] or [L] for a boxed
    one; [f e E g G F h H] for a float; [s S c C B]; [a] for a printer and its
    argument, and [t] for a printer alone. [%!] flushes. *)

(** Print to a channel, a buffer or a string, and pass it to a continuation. *)
val kfprintf :
  (out_channel -> 'd) -> out_channel -> ('a, out_channel, unit, 'd) format4 -> 'a
val kbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
val ksprintf : (string -> 'd) -> ('a, unit, string, 'd) format4 -> 'a
val kprintf : (string -> 'b) -> ('a, unit, string, 'b) format4 -> 'a

(** Print to a channel, to [stdout] and to [stderr]. *)
val fprintf : out_channel -> ('a, out_channel, unit) format -> 'a
val printf : ('a, out_channel, unit) format -> 'a
val eprintf : ('a, out_channel, unit) format -> 'a

(** Print to a buffer, or to a new string. *)
val bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
val sprintf : ('a, unit, string) format -> 'a

(** These take the same arguments and print nothing. *)
val ikfprintf : ('b -> 'd) -> 'b -> ('a, 'b, 'c, 'd) format4 -> 'a
val ifprintf : 'b -> ('a, 'b, 'c, unit) format4 -> 'a
val ikbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
val ibprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
