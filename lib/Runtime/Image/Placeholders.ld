/* Ends the image with a segment for each part of the program. */
SECTIONS {
  /* The C library's own zeroed section would otherwise come last. */
  __libc_freeres_ptrs : { *(__libc_freeres_ptrs) }
  /* The C library allocates from the rest of the page at `_end`, which must not
     be the program's. */
  _end = ALIGN(4096);
  .program.text : ALIGN(4096) { KEEP(*(.program.text)) }
  .program.rodata : ALIGN(4096) { KEEP(*(.program.rodata)) }
  .program.data : ALIGN(4096) { KEEP(*(.program.data)) }
} INSERT AFTER .bss;
