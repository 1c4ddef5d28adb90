; A self-checking test of what the instruction set leaves open and these designs settle, and of what troubles a
; predictor or a cache. The assembler and the model warn of parts 1 and 2, rightly.
;
; sys 0 is a pass. Any other exit code is the number of the part that failed.

; ---- 1. Where the slots collide, slot 1 wins ----

        ci      $0, 1
        ci      $1, 2
        a2r     $2, a2r $2              ; one register
        r2a     $2, r2a $1
        xor     $1, r2a $1
        jnz     $0, fail1

        ci      $0, 1
        ci      $3, cell
        st      $3, st $3               ; one address
        r2a     $3, r2a $1
        li      $0, r2a $1
        xor     $1, r2a $1
        jnz     $0, fail1

        ci      $0, 9
        div     $2, a2r $0              ; the quotient that loses must not arrive late and win
        xor     $1, r2a $1
        jnz     $0, fail1

        ci      $2, fail1
        ci      $3, zero
        jr      $2, jr $3               ; two jumps
        .word   0xffff                  ; no instruction in the built-in encodings, and harmless on a wrong path
fail1:  sys     1

; ---- 2. Division by zero gives 0xffff ----

zero:   ci      $0, 7
        ci      $1, 0xfff9
        ci      $2, 0
        div     $2, div $2
        not     $0, not $1
        or      $1, r2a $1
        jz      $0, guess
        sys     2

; ---- 3. Guesses ----
; One jump follows the bits of a pattern, which runs its counter to both ends. When it is not taken, a jp8 follows at
; once, so that two jumps are resolved in one cycle. A return goes to another place each time.

guess:  ci      $2, 0x60f9              ; from the right: a one, two zeros, five ones, five zeros, two ones
        ci      $3, 0xffff
        ci      $4, 1
        ci      $rv, 0                  ; counts the ones
bit:    r2a     $2, r2a $2
        and     $4, sh $3
        r2a     $0, a2r $2
        pre     0                       ; this part lies below address 256
        jnz8    $0, one
        jp8     more
one:    r2a     $rv, r2a $1
        add     $4, r2a $1
        a2r     $rv, r2a $1
more:   jnz     $2, bit

        r2a     $rv, r2a $1
        ci      $ra, back1
        jp      twice
        sys     3
back1:  ci      $ra, back2
        jp      twice
        sys     3
back2:  ci      $2, 32                  ; eight ones, doubled twice
        xor     $2, r2a $1
        jz      $0, caches
        sys     3
twice:  add     $0, jr $ra              ; the instruction beside a jr completes

; ---- 4. Caches ----
; Seventeen lines that are 256 words apart overfill some set of any cache. One of them, home, is used between all the
; others, so that it stays only if the order of use is kept.

        .origin 0x1000
caches: ci      $0, 0x4010              ; two loads and two stores that miss, and the same that hit
        ci      $1, 0x4020
        li      $2, li $3
        r2a     $1, r2a $1
        li      $2, li $3
        st      $0, r2a $1
        r2a     $0, st $1
        ci      $0, 0x4030
        ci      $1, 0x5030
        st      $0, st $1

        ci      $2, 0x2000              ; home
        ci      $3, 256
        ci      $4, 0x2000
        ci      $rv, 0x3100
fill:   r2a     $4, r2a $2
        add     $3, r2a $1
        a2r     $4, li $sp
        st      $4, r2a $1              ; each line gets its own address
        xor     $rv, r2a $1
        jnz     $0, fill

        ci      $4, 0x2000
reread: r2a     $4, r2a $2
        add     $3, r2a $1
        a2r     $4, r2a $1
        li      $0, li $sp              ; which a line that was dropped has lost
        xor     $4, r2a $4
        jnz     $0, fail4
        r2a     $0, xor $rv
        jnz     $1, reread

        ci      $4, home                ; the same in the text, with a wrong path into the next line each time
        ci      $ra, home
        ci      $rv, home + 16 * 256
        jr      $ra, r2a $1
fail4:  sys     4

        .origin 0x10ff
home:   r2a     $4, r2a $4
        add     $3, xor $rv
        a2r     $4, r2a $1
        jz      $1, far
        jr      $4, r2a $1
        .origin 0x11ff
        jr      $ra, r2a $1
        .origin 0x12ff
        jr      $ra, r2a $1
        .origin 0x13ff
        jr      $ra, r2a $1
        .origin 0x14ff
        jr      $ra, r2a $1
        .origin 0x15ff
        jr      $ra, r2a $1
        .origin 0x16ff
        jr      $ra, r2a $1
        .origin 0x17ff
        jr      $ra, r2a $1
        .origin 0x18ff
        jr      $ra, r2a $1
        .origin 0x19ff
        jr      $ra, r2a $1
        .origin 0x1aff
        jr      $ra, r2a $1
        .origin 0x1bff
        jr      $ra, r2a $1
        .origin 0x1cff
        jr      $ra, r2a $1
        .origin 0x1dff
        jr      $ra, r2a $1
        .origin 0x1eff
        jr      $ra, r2a $1
        .origin 0x1fff
        jr      $ra, r2a $1
        .origin 0x20ff
        jr      $ra, r2a $1

; ---- 5. The ends of both memories ----

        .origin 0xfff0
far:    ci      $0, 0xffff
        st      $0, r2a $1
        li      $2, r2a $1
        xor     $2, r2a $1
        jz      $0, pass
        sys     5
pass:   sys     0

        .data
cell:   .word   0
