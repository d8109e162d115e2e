/* LLVM's libraries have some 400 static constructors, which touch pages all
   over the executable. A run that generates no code needs none of them, so they
   are left for `initializeBackEnd` to call. */
SECTIONS {
  .deferred_init : {
    sluiceDeferredBegin = .;
    KEEP(*/libLLVM*.a:*(EXCLUDE_FILE(*/libLLVMSupport.a:*) .init_array))
    sluiceDeferredEnd = .;
  }
} INSERT AFTER .init_array;
