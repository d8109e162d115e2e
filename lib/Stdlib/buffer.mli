(** Text that grows at its end. A bad index or range is an [Invalid_argument]. *)

(** A buffer. *)
type t

(** An empty buffer; the size is only a hint. *)
val create : int -> t

(** {1 Reading} *)

(** The number of bytes held, and one of them. *)
val length : t -> int
val nth : t -> int -> char

(** Copies of the whole or of a range. *)
val contents : t -> string
val to_bytes : t -> bytes
val sub : t -> int -> int -> string
val blit : t -> int -> bytes -> int -> int -> unit

(** Writes the contents to a channel. *)
val output_buffer : out_channel -> t -> unit

(** The bytes, read as they are demanded. *)
val to_seq : t -> char Seq.t
val to_seqi : t -> (int * char) Seq.t

(** {1 Shortening} *)

(** Empty the buffer; [reset] also gives back the room that it has grown by. *)
val clear : t -> unit
val reset : t -> unit

(** Keeps only that many bytes. *)
val truncate : t -> int -> unit

(** {1 Adding} *)

(** Add a whole value. *)
val add_char : t -> char -> unit
val add_string : t -> string -> unit
val add_bytes : t -> bytes -> unit
val add_buffer : t -> t -> unit
val add_seq : t -> char Seq.t -> unit

(** Add the part at an offset and a length. *)
val add_subbytes : t -> bytes -> int -> int -> unit
val add_substring : t -> string -> int -> int -> unit

(** Adds that many bytes from a channel; or what is left, and raises
    [End_of_file]. *)
val add_channel : t -> in_channel -> int -> unit

(** Adds a string with each [$name], [$(name)] or [${name}] replaced by the
    function's result; [\$] is a dollar. An unclosed bracket raises [Not_found]. *)
val add_substitute : t -> (string -> string) -> string -> unit

(** Add a character's encoding. *)
val add_utf_8_uchar : t -> Uchar.t -> unit
val add_utf_16le_uchar : t -> Uchar.t -> unit
val add_utf_16be_uchar : t -> Uchar.t -> unit

(** Add an integer's low bits. [le] and [ne] are little-endian, [be] big-endian. *)
val add_uint8 : t -> int -> unit
val add_int8 : t -> int -> unit
val add_uint16_le : t -> int -> unit
val add_uint16_be : t -> int -> unit
val add_uint16_ne : t -> int -> unit
val add_int16_le : t -> int -> unit
val add_int16_be : t -> int -> unit
val add_int16_ne : t -> int -> unit
val add_int32_le : t -> int32 -> unit
val add_int32_be : t -> int32 -> unit
val add_int32_ne : t -> int32 -> unit
val add_int64_le : t -> int64 -> unit
val add_int64_be : t -> int64 -> unit
val add_int64_ne : t -> int64 -> unit

(** A new buffer that holds these bytes. *)
val of_seq : char Seq.t -> t
