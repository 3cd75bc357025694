/* The bits that say which operators an operator type has. */

uint
    OP_ADD = 0x0001,
    OP_SUB = 0x0002,
    OP_MUL = 0x0004,
    OP_DIV = 0x0008,
    OP_MOD = 0x0010,
    OP_NEG = 0x0020,
    OP_ABS = 0x0040,
    OP_IOR = 0x0080,
    OP_AND = 0x0100,
    OP_XOR = 0x0200,
    OP_SHL = 0x0400,
    OP_SHR = 0x0800,
    OP_NOT = 0x1000,
    OP_CPR = 0x2000,
    OP_PUT = 0x4000,
    OP_GET = 0x8000;
