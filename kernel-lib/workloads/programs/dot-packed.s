; The dot product of dot.s, packed and scheduled.
;
; Slot 0 walks both vectors while slot 1 does the arithmetic, four instructions each for an element. Slot 1 works one
; element behind, so nothing is used in the word after its load. Sixteen elements share one jump.

SIZE = 512                      ; elements in each vector
PADDED = (SIZE + 15) & ~15      ; zeros fill the last sixteen, and add nothing to the sum

        .text
        ci   $0, xs+PADDED-1    ; the pointer, from the last x downwards
        ci   $5, ys-xs          ; from an x to its y
        ci   $6, ys-xs+1        ; from a y back to the next x
        pre  0                  ; the high byte of the three zeros, and of loop
        cf8  $1, 0              ; the x and the y of the element before: none yet
        cf8  $3, 0
        cf8  $4, 0              ; sum

loop:   lf   $2, mul $3         ; load x          | the x before, times its y
        add  $5, add $4         ; point at y      | plus the sum
        lf   $3, a2r $4         ; load y          | is the new sum
        sub  $6, r2a $2         ; point at next x | take up x

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2

        lf   $2, mul $3
        add  $5, add $4
        lf   $3, a2r $4
        sub  $6, r2a $2
        jnz8 $0, loop

        nop,     mul $3         ; the last element
        nop,     add $4
        nop,     st  $0         ; $0 has come down to result
        sys  0

        .data
result: .word 0                 ; at address 0, so the pointer is 0 once it has passed xs
xs:     .space SIZE
        .space PADDED-SIZE
ys:     .space SIZE
        .space PADDED-SIZE
