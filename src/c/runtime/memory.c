// The memory that a program can see: big-endian, with 32-bit addresses.

#include <string.h>

// Build with -DMEMORY_BITS=30 for a heap of about a gigabyte.
#ifndef MEMORY_BITS
#define MEMORY_BITS LEAST_MEMORY_BITS
#endif

#define MEMORY_SIZE (1u << MEMORY_BITS)

// The spare words keep a value at the last address in bounds, and end any text.
static uint16_t memory_words[MEMORY_SIZE / 2 + 8];

#define main_memory ((uint8_t *)memory_words)

// As on the 68000, the high bits of an address are ignored.
static inline uint8_t *bytes_at(uint32_t address, uint32_t alignment) {
    if (CHECKS_ADDRESSES && (address < FIRST_ADDRESS || address >= MEMORY_SIZE))
        fail_at(0, "bad address: no memory of the program's is there");
    if (CHECKS_ADDRESSES && address % alignment != 0)
        fail_at(0, "bad address: a word or a long at an odd one");
    return main_memory + (address & (MEMORY_SIZE - 1));
}

static uint8_t *block_at(uint32_t address, uint32_t count) {
    uint8_t *start = count == 0 ? main_memory : bytes_at(address, 1);
    if (count > MEMORY_SIZE - (uint32_t)(start - main_memory))
        fail_at(0, "bad address: no memory of the program's is there");
    return start;
}

static inline uint8_t load_u8(uint32_t address) {
    return *bytes_at(address, 1);
}

static inline uint16_t load_u16(uint32_t address) {
    const uint8_t *at = bytes_at(address, 2);
    return (uint16_t)(at[0] << 8 | at[1]);
}

static inline uint32_t load_u32(uint32_t address) {
    const uint8_t *at = bytes_at(address, 2);
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

static inline int8_t load_i8(uint32_t address) {
    return (int8_t)load_u8(address);
}

static inline int16_t load_i16(uint32_t address) {
    return (int16_t)load_u16(address);
}

static inline int32_t load_i32(uint32_t address) {
    return (int32_t)load_u32(address);
}

static inline void store_u8(uint32_t address, uint8_t value) {
    *bytes_at(address, 1) = value;
}

static inline void store_u16(uint32_t address, uint16_t value) {
    const uint8_t bytes[2] = {(uint8_t)(value >> 8), (uint8_t)value};
    memcpy(bytes_at(address, 2), bytes, 2);
}

static inline void store_u32(uint32_t address, uint32_t value) {
    uint8_t *at = bytes_at(address, 2);
    at[0] = (uint8_t)(value >> 24);
    at[1] = (uint8_t)(value >> 16);
    at[2] = (uint8_t)(value >> 8);
    at[3] = (uint8_t)value;
}

static inline void store_i8(uint32_t address, int8_t value) {
    store_u8(address, (uint8_t)value);
}

static inline void store_i16(uint32_t address, int16_t value) {
    store_u16(address, (uint16_t)value);
}

static inline void store_i32(uint32_t address, int32_t value) {
    store_u32(address, (uint32_t)value);
}

static void copy_bytes(uint32_t to, uint32_t from, uint32_t count) {
    memmove(block_at(to, count), block_at(from, count), count);
}

static void place_text(uint32_t address, const char *bytes, size_t count) {
    memcpy(main_memory + address, bytes, count);
}

static const char *text_at(uint32_t address) {
    return (const char *)bytes_at(address, 1);
}

// Turns a Latin-1 text into UTF-8, cut short if need be. Gives whether it is whole.
static int to_utf8(const char *text, char *utf8, size_t room) {
    for (; *text != 0 && room > 2; text++, room -= 2) {
        uint8_t byte = (uint8_t)*text;
        if (byte > 127) *utf8++ = (char)(0xC0 | byte >> 6);
        *utf8++ = (char)(byte > 127 ? byte & 0xBF : byte);
    }
    *utf8 = 0;
    return *text == 0;
}

NEVER_RETURNS static void fail(uint32_t cause, long line) {
    char shown[1024];
    to_utf8(text_at(cause), shown, sizeof shown);
    fail_at(line, shown);
}
