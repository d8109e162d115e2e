(* The garbage collector. *)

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

external counter : int -> int = "sluice_gc_counter"
external collect : unit -> unit = "sluice_gc_major"

let forced = ref 0

external minor : unit -> unit = "sluice_gc_minor"

let full_major () = incr forced; collect ()
let major () = collect ()
let compact = full_major
let major_slice _ = collect (); 0

let minor_words () = float (counter 0)

let counters () =
  let minor = counter 0 and promoted = counter 1 and major = counter 2 in
  (float minor, float promoted, float major)

let allocated_bytes () = float (8 * (counter 0 + counter 2 - counter 1))

let quick_stat () =
  let minor_words, promoted_words, major_words = counters () in
  let heap_words = counter 5 and live_words = counter 6 in
  { minor_words; promoted_words; major_words; heap_words; live_words;
    minor_collections = counter 3; major_collections = counter 4;
    free_words = Int.max 0 (heap_words - live_words); top_heap_words = counter 7;
    forced_major_collections = !forced; heap_chunks = 0; live_blocks = 0; free_blocks = 0;
    largest_free = 0; fragments = 0; compactions = 0; stack_size = 0 }

let stat () = collect (); quick_stat ()

let print_stat channel =
  let s = stat () in
  let line (name, n) = output_string channel (name ^ ": " ^ string_of_int n ^ "\n") in
  List.iter line
    [ ("minor_collections", s.minor_collections); ("major_collections", s.major_collections);
      ("forced_major_collections", s.forced_major_collections);
      ("minor_words", truncate s.minor_words); ("promoted_words", truncate s.promoted_words);
      ("major_words", truncate s.major_words); ("top_heap_words", s.top_heap_words);
      ("heap_words", s.heap_words); ("live_words", s.live_words); ("free_words", s.free_words) ]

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

let settings =
  ref
    { minor_heap_size = counter 8; major_heap_increment = 15; space_overhead = 80; verbose = 0;
      max_overhead = 500; stack_limit = 0; allocation_policy = 2; window_size = 1;
      custom_major_ratio = 44; custom_minor_ratio = 100; custom_minor_max_size = 8192 }

let get () = { !settings with verbose = !settings.verbose }
let set control = settings := { control with verbose = control.verbose }

type alarm = unit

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
