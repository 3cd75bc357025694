// Device memory. Each access is made once, and as on the 68000 a long is two words.

#include <string.h>

static inline uint8_t device_load_u8(uint32_t address) {
    return *(volatile uint8_t *)bytes_at(address, 1);
}

static inline void device_store_u8(uint32_t address, uint8_t value) {
    *(volatile uint8_t *)bytes_at(address, 1) = value;
}

static inline volatile uint16_t *device_word(uint32_t address) {
    return memory_words + (bytes_at(address, 2) - main_memory) / 2;
}

static inline uint16_t device_load_u16(uint32_t address) {
    uint16_t word = *device_word(address);
    const uint8_t *bytes = (const uint8_t *)&word;
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

static inline void device_store_u16(uint32_t address, uint16_t value) {
    const uint8_t bytes[2] = {(uint8_t)(value >> 8), (uint8_t)value};
    memcpy(&value, bytes, 2);
    *device_word(address) = value;
}

static inline uint32_t device_load_u32(uint32_t address) {
    uint32_t high = device_load_u16(address);
    return high << 16 | device_load_u16(address + 2);
}

static inline void device_store_u32(uint32_t address, uint32_t value) {
    device_store_u16(address, (uint16_t)(value >> 16));
    device_store_u16(address + 2, (uint16_t)value);
}

static inline int8_t device_load_i8(uint32_t address) {
    return (int8_t)device_load_u8(address);
}

static inline int16_t device_load_i16(uint32_t address) {
    return (int16_t)device_load_u16(address);
}

static inline int32_t device_load_i32(uint32_t address) {
    return (int32_t)device_load_u32(address);
}

static inline void device_store_i8(uint32_t address, int8_t value) {
    device_store_u8(address, (uint8_t)value);
}

static inline void device_store_i16(uint32_t address, int16_t value) {
    device_store_u16(address, (uint16_t)value);
}

static inline void device_store_i32(uint32_t address, int32_t value) {
    device_store_u32(address, (uint32_t)value);
}

static inline double device_load_f64(uint32_t address) {
    uint32_t high = device_load_u32(address);
    return real_from_bits(high, device_load_u32(address + 4));
}

static inline void device_store_f64(uint32_t address, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    device_store_u32(address, (uint32_t)(bits >> 32));
    device_store_u32(address + 4, (uint32_t)bits);
}

static void device_copy_bytes(uint32_t to, uint32_t from, uint32_t count) {
    for (uint32_t at = 0; at < count; at++) device_store_u8(to + at, device_load_u8(from + at));
}

static void device_copy_words(uint32_t to, uint32_t from, uint32_t count) {
    for (uint32_t at = 0; at < count; at += 2) device_store_u16(to + at, device_load_u16(from + at));
}
