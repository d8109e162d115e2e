(** The garbage collector. Sizes are in words. *)

(** Counts since the program began. Those of blocks, chunks, fragments and the
    stack are not kept, and are 0. *)
type stat = {
  minor_words : float;
  promoted_words : float;
  major_words : float;
  minor_collections : int;
  major_collections : int;
  heap_words : int;
  heap_chunks : int;
  live_words : int;
  live_blocks : int;
  free_words : int;
  free_blocks : int;
  largest_free : int;
  fragments : int;
  compactions : int;
  top_heap_words : int;
  stack_size : int;
  forced_major_collections : int;
}

(** Empties the nursery. *)
external minor : unit -> unit = "sluice_gc_minor"

(** Each collects the whole heap. *)
val full_major : unit -> unit
val major : unit -> unit
val compact : unit -> unit
val major_slice : int -> int

(** Words allocated in the nursery; those, the promoted and the old; and bytes in all. *)
val minor_words : unit -> float
val counters : unit -> float * float * float
val allocated_bytes : unit -> float

(** The counts as they stand; [stat] collects first, to learn what is live. *)
val quick_stat : unit -> stat
val stat : unit -> stat

(** Prints the counts, one on each line. *)
val print_stat : out_channel -> unit

(** OCaml's tuning parameters. *)
type control = {
  mutable minor_heap_size : int;
  mutable major_heap_increment : int;
  mutable space_overhead : int;
  mutable verbose : int;
  mutable max_overhead : int;
  mutable stack_limit : int;
  mutable allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
}

(** The parameters are only remembered: the collector paces itself. *)
val get : unit -> control
val set : control -> unit

(** What is called at the end of a major collection. *)
type alarm

(** Not supported: a use is a compile-time error. *)
external finalise : ('a -> unit) -> 'a -> unit = "%unsupported"
external finalise_last : (unit -> unit) -> 'a -> unit = "%unsupported"
external finalise_release : unit -> unit = "%unsupported"
external create_alarm : (unit -> unit) -> alarm = "%unsupported"
external delete_alarm : alarm -> unit = "%unsupported"
external get_minor_free : unit -> int = "%unsupported"
external get_bucket : int -> int = "%unsupported"
external get_credit : unit -> int = "%unsupported"
external huge_fallback_count : unit -> int = "%unsupported"
external eventlog_pause : unit -> unit = "%unsupported"
external eventlog_resume : unit -> unit = "%unsupported"
