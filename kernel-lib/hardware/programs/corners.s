; A self-checking test of what the instruction set leaves open and these designs settle, and of jumps that trouble a
; predictor. The assembler and the model warn of parts 1 and 2, rightly.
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
        jz      $0, far
        sys     3
twice:  add     $0, jr $ra              ; the instruction beside a jr completes

; ---- 4. The ends of both memories ----

        .origin 0xfff0
far:    ci      $0, 0xffff
        st      $0, r2a $1
        li      $2, r2a $1
        xor     $2, r2a $1
        jz      $0, pass
        sys     4
pass:   sys     0

        .data
cell:   .word   0
