; A self-checking test of everything that the instruction set defines. It needs interlocks, and passes in every
; encoding and with either kind of division and right shift.
;
; sys 0 is a pass. Any other exit code is the number of the part that failed.
; r2a $0 in slot 0 and r2a $1 in slot 1 are no-ops.

; ---- 1. The registers start at zero, and conditional jumps look at the 16 bits, whatever the tag ----

        or      $2, or $3
        or      $4, or $5
        or      $6, or $7
        or      $1, r2a $1
        jnz     $0, fail1

        ci      $2, 0
        cf      $3, 0
        ci      $4, 1
        cf      $5, 0x8000              ; minus zero is not zero to a jump
        pre     0                       ; this part lies below address 256
        jnz8    $2, fail1
        jnz8    $3, fail1
        jz8     $4, fail1
        jz8     $5, fail1
        jz8     $2, .+2
        sys     1
        jz8     $3, .+2
        sys     1
        jnz8    $4, .+2
        sys     1
        jnz8    $5, .+2
        sys     1
        jp8     macros
fail1:  sys     1

macros: jnz     $2, fail1               ; the same again, as an encoding may have short forms for these
        jnz     $3, fail1
        jz      $4, fail1
        jz      $5, fail1
        jz      $2, took1
        sys     1
took1:  jz      $3, took2
        sys     1
took2:  jnz     $4, took3
        sys     1
took3:  jnz     $5, took4
        sys     1
took4:  jp      count
        sys     1

count:  ci      $0, 5                   ; the tightest loop: five trips, and a wrong guess to leave it
        ci      $1, 0xfffb
        pre     0
trip:   sub     $4, add $4
        jnz8    $0, trip
        jnz8    $1, fail1

; ---- 2. Forwarding ----
; "add $1, sub $0" reads both accumulators in both slots. After itself and after a swap, it uses every path from a
; slot's result to a slot's operand. Each round takes (5, 3) to (-4, 16), with the words one further apart.

        ci      $2, 0xfffc
        ci      $3, 16

        ci      $0, 5
        ci      $1, 3
        add     $1, sub $0
        add     $1, sub $0
        a2r     $1, a2r $0
        add     $1, sub $0
        xor     $2, xor $3
        or      $1, r2a $1
        jnz     $0, fail2

        ci      $0, 5
        ci      $1, 3
        add     $1, sub $0
        r2a     $0, r2a $1
        add     $1, sub $0
        r2a     $0, r2a $1
        a2r     $1, a2r $0
        r2a     $0, r2a $1
        add     $1, sub $0
        xor     $2, xor $3
        or      $1, r2a $1
        jnz     $0, fail2

        ci      $0, 5
        ci      $1, 3
        add     $1, sub $0
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        add     $1, sub $0
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        a2r     $1, a2r $0
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        add     $1, sub $0
        xor     $2, xor $3
        or      $1, r2a $1
        jnz     $0, fail2

        ci      $0, 5
        ci      $1, 3
        add     $1, sub $0
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        add     $1, sub $0
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        a2r     $1, a2r $0
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        add     $1, sub $0
        xor     $2, xor $3
        or      $1, r2a $1
        jnz     $0, fail2

        r2a     $3, r2a $2              ; each slot needs only its own accumulator: 16 and -4 become 12 and 0
        sub     $4, add $4
        sub     $4, add $4
        r2a     $0, r2a $1
        sub     $4, add $4
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        sub     $4, add $4
        ci      $5, 12
        xor     $5, r2a $1
        or      $1, r2a $1
        jnz     $0, fail2

        ci      $0, 100                 ; a quotient comes late: 100 / 16 = 6 and 200 / 16 = 12
        ci      $1, 200
        div     $4, div $4
        div     $3, div $3
        add     $0, sub $0
        sub     $1, r2a $1              ; 12 - 6
        xor     $1, r2a $1
        jnz     $0, fail2

        ci      $2, fail2               ; each slot gives each slot a fresh target for jr, in place of this one
        ci      $3, fail2
        ci      $0, fresh1
        a2r     $2, r2a $1
        jr      $2, r2a $1
fail2:  sys     2
fresh1: ci      $1, fresh2
        r2a     $0, a2r $3
        jr      $3, r2a $1
        sys     2
fresh2: ci      $2, fail2
        ci      $3, fail2
        cf      $0, fresh3              ; a target's tag does not matter
        a2r     $2, r2a $1
        r2a     $0, jr $2
        sys     2
fresh3: ci      $1, fresh4
        r2a     $0, a2r $3
        r2a     $0, jr $3
        sys     2
fresh4: ci      $2, fail2               ; and again, with the target two words older
        ci      $3, fail2
        ci      $0, older1
        a2r     $2, r2a $1
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        jr      $2, r2a $1
older1: ci      $1, older2
        r2a     $0, a2r $3
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        jr      $3, r2a $1
older2: ci      $2, fail2
        ci      $3, fail2
        ci      $0, older3
        a2r     $2, r2a $1
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        r2a     $0, jr $2
older3: ci      $1, slow
        r2a     $0, a2r $3
        r2a     $0, r2a $1
        r2a     $0, r2a $1
        r2a     $0, jr $3

slow:   cf      $0, 0x3f80              ; the adder and the multiplier may take longer: use each result at once
        cf      $1, 0x4000
        cf      $2, 0x4040
        add     $2, add $2              ; 4.0 and 5.0
        mul     $2, mul $2
        sub     $2, sub $2
        cvt     $0, cvt $1              ; 9 and 12, whose new tag must pick the integer adder
        add     $4, add $4
        mul     $0, mul $1
        cvt     $0, cvt $1
        add     $2, sub $2              ; 103.0 and 166.0, by the float adder again
        a2r     $2, a2r $3
        cvt     $3, cvt $2              ; two words in the adder at once
        cvt     $2, cvt $3
        ci      $2, 103
        ci      $3, 166
        xor     $2, xor $3
        or      $1, r2a $1
        jnz     $0, fail2

        mul     $2, mul $3              ; a slow result that is overwritten must not arrive late and win
        r2a     $2, r2a $3
        sub     $2, sub $3
        a2r     $6, a2r $7
        cvt     $2, cvt $3
        r2a     $6, r2a $7
        or      $1, r2a $1
        jnz     $0, fail2

        cf      $2, memory
        jr      $2, r2a $1
        sys     2

; ---- 3. Memory ----

memory: ci      $2, left
        cf      $3, right               ; nor does an address's
        ci      $0, 11
        cf      $1, 0x4040
        st      $2, st $3
        r2a     $2, r2a $3
        li      $4, lf $5               ; two loads at once, and twice running
        lf      $6, li $7
        r2a     $6, r2a $7              ; used at once
        xor     $4, xor $5
        or      $1, r2a $1
        jnz     $0, fail3

        r2a     $5, r2a $4              ; the same with the types and the addresses changed over
        st      $2, st $3
        r2a     $3, r2a $2
        li      $6, lf $7
        lf      $0, li $1
        xor     $4, xor $5
        or      $1, r2a $1
        jnz     $0, fail3
        r2a     $6, r2a $7
        xor     $4, xor $5
        or      $1, r2a $1
        jnz     $0, fail3

        r2a     $2, r2a $4              ; a load beside a store to its address gets the old value, in either slot
        li      $6, st $2
        r2a     $5, r2a $2
        st      $2, li $7
        div     $5, r2a $7              ; a div straight behind two accesses: 3.0 / 3.0 is just under 1
        cf      $7, 0x3f7f
        xor     $7, xor $4
        or      $1, r2a $6
        jnz     $0, fail3
        r2a     $0, xor $5
        jz      $1, shadow
fail3:  sys     3

; ---- 4. A squashed word has no effect ----
; Each kind of word stands first and second behind a jump: in Read and in Fetch, if Execute resolves it.

shadow: ci      $0, 0
        ci      $1, 1
        ci      $2, untouched
        ci      $ra, skip1
        jr      $ra, r2a $1
        add     $1, r2a $1
        add     $1, r2a $1
skip1:  ci      $ra, skip2
        jr      $ra, r2a $1
        r2a     $0, st $2
        r2a     $0, st $2
skip2:  ci      $ra, skip3
        jr      $ra, r2a $1
        sys     4
        sys     4
skip3:  ci      $ra, skip4
        pre     fail4>>8
        jr      $ra, r2a $1
        jp8     fail4
        jp8     fail4
skip4:  ci      $ra, skip5
        pre     0
        jr      $ra, r2a $1
        pre     1
        pre     2
skip5:  ci8     $3, 0                   ; {pre, 0}
        or      $3, r2a $2
        r2a     $0, li $3
        or      $3, r2a $1
        jz      $0, table
fail4:  sys     4

; ---- 5. Arithmetic ----
; Each row of "cases" runs in both slots. On a failure, $sp points just past the row.

table:  ci      $sp, cases
        ci      $4, 1
next:   r2a     $sp, r2a $sp
        li      $rv, add $4             ; how to load the operands
        jz      $rv, pass
        r2a     $1, li $ra              ; the operation
        add     $4, add $4
        jr      $rv, add $4
ints:   li      $3, li $2
        jp      apply
floats: lf      $3, lf $2
apply:  r2a     $0, add $4
        r2a     $3, a2r $sp
        ci      $rv, check
        jr      $ra, r2a $3

check:  a2r     $2, a2r $3
        r2a     $sp, r2a $sp
        li      $ra, add $4             ; the bits to expect
        r2a     $1, li $rv              ; and the tag
        add     $4, r2a $3
        a2r     $sp, xor $ra
        r2a     $2, r2a $1
        xor     $ra, r2a $1
        jnz     $0, fail5
        jnz     $1, fail5
        sub     $0, sub $1              ; 0 - 0 shows the tag: it is 0x8000 for floats
        xor     $rv, xor $rv
        or      $1, r2a $1
        jz      $0, next
fail5:  sys     5

pass:   sys     0
        r2a     $0, st $4               ; fetched behind the sys, and never run

do_add: add     $2, add $2
        jr      $rv, r2a $1
do_sub: sub     $2, sub $2
        jr      $rv, r2a $1
do_mul: mul     $2, mul $2
        jr      $rv, r2a $1
do_div: div     $2, div $2
        jr      $rv, r2a $1
do_and: and     $2, and $2
        jr      $rv, r2a $1
do_or:  or      $2, or $2
        jr      $rv, r2a $1
do_xor: xor     $2, xor $2
        jr      $rv, r2a $1
do_not: not     $2, not $2
        jr      $rv, r2a $1
do_sh:  sh      $2, sh $2
        jr      $rv, r2a $1
do_slt: slt     $2, slt $2
        jr      $rv, r2a $1
do_cvt: cvt     $2, cvt $2
        jr      $rv, r2a $1

        .data
INT = 0
FLOAT = 0x8000

left:   .word   0
right:  .word   0
untouched: .word 0

;               types   op      acc     r       result  tag
cases:  .word   ints    do_add  0x7fff  1       0x8000  INT
        .word   ints    do_sub  3       5       0xfffe  INT
        .word   ints    do_mul  0xfffd  300     0xfc7c  INT     ; -3 * 300 = -900
        .word   ints    do_div  30000   7       4285    INT
        .word   ints    do_and  0x0ff0  0x3c3c  0x0c30  INT
        .word   ints    do_or   0x0ff0  0x3c3c  0x3ffc  INT
        .word   ints    do_xor  0x0ff0  0x3c3c  0x33cc  INT
        .word   ints    do_not  0       0x3c3c  0xc3c3  INT
        .word   ints    do_sh   0x0123  4       0x1230  INT
        .word   ints    do_sh   0x0123  0xfffc  0x0012  INT
        .word   ints    do_sh   0x0123  16      0       INT
        .word   ints    do_slt  0xffff  1       1       INT     ; -1 < 1
        .word   ints    do_slt  1       1       0       INT
        .word   ints    do_cvt  0       5       0x40a0  FLOAT
        .word   ints    do_cvt  0       0xffff  0xbf80  FLOAT
        .word   ints    do_cvt  0       0x7fff  0x46ff  FLOAT   ; truncated to 8 bits
        .word   ints    do_cvt  0       0       0       FLOAT
        .word   floats  do_add  0x3f80  0x4000  0x4040  FLOAT   ; 1 + 2 = 3
        .word   floats  do_add  0x3fc0  0x3fc0  0x4040  FLOAT   ; 1.5 + 1.5 carries
        .word   floats  do_add  0x4000  0       0x4000  FLOAT
        .word   floats  do_sub  0x3f80  0x4040  0xc000  FLOAT   ; 1 - 3 = -2
        .word   floats  do_sub  0x4040  0x4040  0       FLOAT
        .word   floats  do_sub  0x3f81  0x3f80  0x3c00  FLOAT   ; all but the last bit cancels
        .word   floats  do_mul  0x4000  0xc040  0xc0c0  FLOAT   ; 2 * -3 = -6
        .word   floats  do_mul  0x3fc0  0x3fc0  0x4010  FLOAT   ; 1.5 * 1.5 = 2.25 carries
        .word   floats  do_mul  0x4040  0       0       FLOAT
        .word   floats  do_div  0x40c0  0x4000  0x4040  FLOAT   ; 6 / 2 = 3
        .word   floats  do_div  0x3f80  0x4040  0x3eaa  FLOAT   ; 1 / 3, truncated
        .word   floats  do_and  0xc040  0x7fff  0x4040  FLOAT
        .word   floats  do_or   0x4040  0x8000  0xc040  FLOAT
        .word   floats  do_xor  0xc040  0x8040  0x4000  FLOAT
        .word   floats  do_not  0       0x3c3c  0xc3c3  FLOAT
        .word   floats  do_sh   0x3fc0  0xffff  0x3f40  FLOAT   ; 1.5 halved
        .word   floats  do_sh   0       3       0       FLOAT
        .word   floats  do_slt  0x3f80  0x4000  1       INT     ; 1 < 2
        .word   floats  do_slt  0xbf80  0xc000  0       INT     ; -1 < -2
        .word   floats  do_slt  0x8000  0       1       INT     ; minus zero is below zero
        .word   floats  do_cvt  0       0xc020  0xfffe  INT     ; -2.5 goes towards zero
        .word   floats  do_cvt  0       0x4700  0x7fff  INT     ; too large
        .word   floats  do_cvt  0       0xc701  0       INT     ; too negative
        .word   0
