(* Float.Array and Float.ArrayLabels, over the operations of Array. *)

open Stdlib
open CamlinternalPrim

let cells (Floatarray a) = a
let require name ok = if not ok then invalid_arg ("Float.Array." ^ name)

module Plain = struct
  type t = floatarray

  let length a = Array.length (cells a)
  let get a i = Array.get (cells a) i
  let set a i x = Array.set (cells a) i x
  let unsafe_get a i = Array.unsafe_get (cells a) i
  let unsafe_set a i x = Array.unsafe_set (cells a) i x
  let create n = Floatarray (Array.create_float n)

  let make n x =
    let a = create n in
    array_fill (cells a) 0 n x;
    a

  let init n f =
    require "init" (n >= 0);
    let a = create n in
    Array.mapi_inplace (fun i _ -> f i) (cells a);
    a

  let append a b = Floatarray (Array.append (cells a) (cells b))
  let concat arrays = Floatarray (Array.concat (List.map cells arrays))
  let copy a = Floatarray (Array.copy (cells a))

  let sub a offset n =
    require "sub" (not (outside (length a) offset n));
    Floatarray (array_sub (cells a) offset n)

  let fill a offset n x =
    require "fill" (not (outside (length a) offset n));
    array_fill (cells a) offset n x

  let blit source i target j n =
    require "blit" (not (outside (length source) i n || outside (length target) j n));
    array_blit (cells source) i (cells target) j n

  let to_list a = Array.to_list (cells a)
  let of_list l = Floatarray (Array.of_list l)
  let iter f a = Array.iter f (cells a)
  let iteri f a = Array.iteri f (cells a)
  let map f a = Floatarray (Array.map f (cells a))
  let mapi f a = Floatarray (Array.mapi f (cells a))
  let map_inplace f a = Array.map_inplace f (cells a)
  let mapi_inplace f a = Array.mapi_inplace f (cells a)
  let fold_left f first a = Array.fold_left f first (cells a)
  let fold_right f a last = Array.fold_right f (cells a) last

  let iter2 f a b =
    require "iter2: arrays must have the same length" (length a = length b);
    Array.iter2 f (cells a) (cells b)

  let map2 f a b =
    require "map2: arrays must have the same length" (length a = length b);
    Floatarray (Array.map2 f (cells a) (cells b))

  let for_all p a = Array.for_all p (cells a)
  let exists p a = Array.exists p (cells a)
  let mem x a = Array.mem x (cells a)
  let mem_ieee x a = exists (fun y -> x = y) a
  let find_opt p a = Array.find_opt p (cells a)
  let find_index p a = Array.find_index p (cells a)
  let find_map f a = Array.find_map f (cells a)
  let find_mapi f a = Array.find_mapi f (cells a)
  let sort order a = Array.sort order (cells a)
  let stable_sort order a = Array.stable_sort order (cells a)
  let fast_sort = stable_sort
  let to_seq a = Array.to_seq (cells a)
  let to_seqi a = Array.to_seqi (cells a)
  let of_seq s = Floatarray (Array.of_seq s)
  let map_to_array f a = Array.map f (cells a)
  let map_from_array f a = Floatarray (Array.map f a)
end

module Labelled = struct
  include Plain

  let init n ~f = init n f
  let sub a ~pos ~len = sub a pos len
  let fill a ~pos ~len x = fill a pos len x
  let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
  let iter ~f a = iter f a
  let iteri ~f a = iteri f a
  let map ~f a = map f a
  let mapi ~f a = mapi f a
  let fold_left ~f ~init a = fold_left f init a
  let fold_right ~f a ~init = fold_right f a init
  let iter2 ~f a b = iter2 f a b
  let map2 ~f a b = map2 f a b
  let for_all ~f a = for_all f a
  let exists ~f a = exists f a
  let mem x ~set = mem x set
  let mem_ieee x ~set = mem_ieee x set
  let sort ~cmp a = sort cmp a
  let stable_sort ~cmp a = stable_sort cmp a
  let fast_sort ~cmp a = fast_sort cmp a
  let map_to_array ~f a = map_to_array f a
  let map_from_array ~f a = map_from_array f a
  let find_opt ~f a = find_opt f a
  let find_index ~f a = find_index f a
  let find_map ~f a = find_map f a
  let find_mapi ~f a = find_mapi f a
  let map_inplace ~f a = map_inplace f a
  let mapi_inplace ~f a = mapi_inplace f a
end
