/* The system's version, and C's names for truth and for nothing. */

uint FALSE = 0, TRUE = 1;

ulong NULL = 0, BYTEMASK = 0xff, LIBRARY_VERSION = 33;
