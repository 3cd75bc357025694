; What the 68000 has no instruction for: 32-bit products and quotients, and copying blocks.

; d0 := d0 * d1, from the three products of halves that reach the low 32 bits.
routine multiply_long
        movea.l d2,a0
        movea.w d0,a1
        move.l  d1,d2
        swap    d2
        tst.w   d2
        jeq     .other                  ; a zero half is common, and mulu takes 38 cycles even then
        mulu.w  d0,d2
.other: swap    d0
        tst.w   d0
        jeq     .low
        mulu.w  d1,d0
        add.w   d0,d2
.low:   move.w  a1,d0
        mulu.w  d1,d0
        swap    d0
        add.w   d2,d0
        swap    d0
        move.l  a0,d2
        rts

; d0 / d1: the quotient in d0, and the remainder in d1 and second_result.
routine divide_unsigned
        cmpi.l  #$FFFF,d1
        jhi     .large
        divu.w  d1,d0
        jvs     .in_halves
        move.l  d0,d1
        clr.w   d1
        swap    d1
        andi.l  #$FFFF,d0
        move.l  d1,second_result(a4)
        rts
.in_halves:                             ; the quotient needs more than 16 bits
        movea.l d2,a0
        move.l  d0,d2
        clr.w   d2
        swap    d2
        divu.w  d1,d2
        swap    d0
        move.w  d2,d0
        swap    d0
        move.w  d0,d2
        divu.w  d1,d2
        move.w  d2,d0
        clr.w   d2
        swap    d2
        move.l  d2,d1
        jra     .done
.large: movea.l d2,a0                   ; the quotient fits 16 bits, so 16 steps of long division do
        movea.l d1,a1
        move.l  d0,d1
        clr.w   d1
        swap    d1
        swap    d0
        clr.w   d0
        moveq   #15,d2
.step:  add.l   d0,d0
        addx.l  d1,d1
        cmp.l   a1,d1
        jcs     .next
        sub.l   a1,d1
        addq.w  #1,d0
.next:  dbra    d2,.step
.done:  move.l  a0,d2
        move.l  d1,second_result(a4)
        rts

; The same for signed longs. The remainder has the sign of the dividend.
routine divide_signed
        tst.l   d1
        jpl     .by_positive
        neg.l   d1
        jbsr    .by_positive
        neg.l   d0
        rts
.by_positive:
        tst.l   d0
        jpl     divide_unsigned
        neg.l   d0
        jbsr    divide_unsigned
        neg.l   d0
        neg.l   d1
        move.l  d1,second_result(a4)
        rts

; Copies d0 bytes from a1 to a0.
routine copy_bytes
        jra     .count
.next:  move.b  (a1)+,(a0)+
.count: subq.l  #1,d0
        jcc     .next
        rts

; The same by words, where d0 and both addresses are even.
routine copy_words
        jra     .count
.next:  move.w  (a1)+,(a0)+
.count: subq.l  #2,d0
        jcc     .next
        rts

; The same by longs, which is quicker, but no way to treat a device.
routine copy_longs
        lsr.l   #2,d0
        jcc     .count
        move.w  (a1)+,(a0)+
        jra     .count
.next:  move.l  (a1)+,(a0)+
.count: subq.l  #1,d0
        jcc     .next
        rts
