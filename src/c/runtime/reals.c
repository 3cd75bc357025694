// Reals, which are IEEE doubles here as on the Amiga.

#include <string.h>

static inline double real_from_bits(uint32_t high, uint32_t low) {
    uint64_t bits = (uint64_t)high << 32 | low;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double load_f64(uint32_t address) {
    return real_from_bits(load_u32(address), load_u32(address + 4));
}

static inline void store_f64(uint32_t address, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    store_u32(address, (uint32_t)(bits >> 32));
    store_u32(address + 4, (uint32_t)bits);
}

static inline int32_t real_to_int(double value) {
    if (value != value) return 0;
    return value >= INT32_MAX ? INT32_MAX : value <= INT32_MIN ? INT32_MIN : (int32_t)value;
}

static inline int32_t real_compare(double left, double right) {
    return left < right ? -1 : left == right ? 0 : left > right ? 1 : 2;
}

// Adding 0 turns -0 into 0.
static inline double real_absolute(double value) {
    return value < 0 ? -value : value + 0.0;
}

// From 2 to the power 52 up, every real is whole.
static inline double real_floor(double value) {
    double whole = real_absolute(value) < 0x1p52 ? (double)(int64_t)value : value;
    return whole == value ? value : whole > value ? whole - 1 : whole;
}
