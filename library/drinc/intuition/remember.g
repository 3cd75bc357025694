/* Blocks of memory that are listed so as to be freed together. */

type
    Remember_t = struct {
        *Remember_t rm_NextRemember;
        ulong rm_RememberSize;
        *byte rm_Memory;
    };

extern
    AllocRemember(**Remember_t key; ulong size, flags) arbptr,
    FreeRemember(**Remember_t key; ulong blocksToo) void;
