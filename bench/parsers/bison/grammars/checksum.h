/* The actions of workloads/src/checksum.rs. */
#include <stdint.h>

typedef struct {
    uint64_t sum;
    uint32_t length;
} List;

static inline uint64_t leaf(uint32_t value) { return value; }
static inline uint64_t mix(uint64_t kind, uint64_t left, uint64_t right) {
    return ((left << 5 | left >> 59) ^ kind) + right;
}
static inline List empty(void) { return (List){0, 0}; }
static inline List append(List list, uint64_t item) {
    return (List){mix(0, list.sum, item), list.length + 1};
}
static inline uint64_t total(List list) { return list.sum ^ list.length; }
static inline uint8_t array_of(uint8_t element) { return (uint8_t)(element + 1); }
static inline uint64_t declared(uint32_t name, uint8_t type_code) {
    return (uint64_t)name << 8 | type_code;
}
