/* Collisions with the edges of the display. */

/* The bit of vs_HitMask, and the edges that its routine is told of. */
uint BORDERHIT = 0, TOPHIT = 1, BOTTOMHIT = 2, LEFTHIT = 4, RIGHTHIT = 8;

extern DoCollision(*RastPort_t rp) void;
