(* Bytes, with labelled arguments. *)

include Bytes

let init n ~f = init n f
let sub s ~pos ~len = sub s pos len
let sub_string s ~pos ~len = sub_string s pos len
let extend s ~left ~right = extend s left right
let fill s ~pos ~len c = fill s pos len c
let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
let blit_string ~src ~src_pos ~dst ~dst_pos ~len = blit_string src src_pos dst dst_pos len
let concat ~sep l = concat sep l
let iter ~f s = iter f s
let iteri ~f s = iteri f s
let map ~f s = map f s
let mapi ~f s = mapi f s
let fold_left ~f ~init s = fold_left f init s
let fold_right ~f s ~init = fold_right f s init
let for_all ~f s = for_all f s
let exists ~f s = exists f s
let split_on_char ~sep s = split_on_char sep s
let unsafe_blit ~src ~src_pos ~dst ~dst_pos ~len = unsafe_blit src src_pos dst dst_pos len

let unsafe_blit_string ~src ~src_pos ~dst ~dst_pos ~len =
  unsafe_blit_string src src_pos dst dst_pos len

let unsafe_fill s ~pos ~len c = unsafe_fill s pos len c
