/* Blocks of memory that are listed so as to be freed together. */

type
    Remember_t = struct {
        *Remember_t r_NextRemember;
        ulong r_RememberSize;
        *byte r_Memory;
    };

extern
    AllocRemember(**Remember_t key; ulong size, flags) arbptr,
    FreeRemember(**Remember_t key; ulong blocksToo) void;
