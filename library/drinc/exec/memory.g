#drinc:exec/nodes.g

/* Exec's memory allocator. */

type
    MemChunk_t = struct {
        *MemChunk_t mc_Next;
        ulong mc_Bytes;
    },
    MemHeader_t = struct {
        Node_t mh_Node;
        uint mh_Attributes;
        *MemChunk_t mh_First;
        *byte mh_Lower, mh_Upper;
        ulong mh_Free;
    },
    MemEntry_t = struct {
        union { ulong meu_Reqs; *byte meu_Addr; } me_Un;
        ulong me_Length;
    },
    MemList_t = struct {
        Node_t ml_Node;
        uint ml_NumEntries;
        [1] MemEntry_t ml_ME;
    };

uint MEMF_PUBLIC = 1, MEMF_CHIP = 2, MEMF_FAST = 4, MEM_BLOCKSIZE = 8, MEM_BLOCKMASK = 7;

ulong MEMF_CLEAR = 0x10000, MEMF_LARGEST = 0x20000;

extern
    AddMemList(ulong size, attributes; long priority; arbptr base; *char name) boid,
    AllocAbs(ulong size; ulong location) arbptr,
    Allocate(*MemHeader_t pool; ulong size) arbptr,
    AllocEntry(*MemList_t wanted) *MemList_t,
    AllocMem(ulong size, requirements) arbptr,
    AvailMem(ulong requirements) ulong,
    CopyMem(arbptr source, destination; ulong size) void,
    CopyMemQuick(arbptr source, destination; ulong size) void,
    Deallocate(*MemHeader_t pool; arbptr block; ulong size) void,
    FreeEntry(*MemList_t entries) void,
    FreeMem(arbptr block; ulong size) void,
    InitStruct(arbptr table, memory; ulong size) void,
    TypeOfMem(arbptr address) uint;
