; Float square roots by Newton's iteration: x = (x + a / x) / 2.

SIZE = 100                      ; roots to take
STEPS = 5                       ; enough for any a from 1 to 255, starting from x = 8

        .text
        ci   $5, 1
        ci   $6, -1
        ci   $7, squares        ; points at a
root:   r2a  $7
        lf   $2                 ; a
        cf   $3, 8.0            ; x
        ci   $1, STEPS

step:   r2a  $2
        div  $3
        add  $3
        sh   $6, sub $5         ; shifting a float right by one halves it
        a2r  $3
        jnz  $1, step

        ci   $1, roots-squares
        nop,     add $7
        st   $1, r2a $7
        ci   $0, squares+SIZE
        nop,     add $5
        xor  $1, a2r $7
        jnz  $0, root
        sys  0

        .data
squares: .space SIZE
roots:  .space SIZE
