; The dot product of two float vectors.

SIZE = 512                      ; elements in each vector

        .text
        ci   $2, xs-1           ; i counts down from SIZE to 1, so both bases are one lower
        ci   $3, ys-1
        cf   $4, 0              ; sum
        ci   $5, 1
        ci   $7, SIZE           ; i
loop:   r2a  $2, r2a $3
        add  $7, add $7
        lf   $0, lf  $1         ; x and y
        mul  $1, r2a $7
        add  $4, sub $5
        a2r  $4, a2r $7         ; sum += x * y, i -= 1
        jnz  $7, loop

        ci   $2, result
        st   $2
        sys  0

        .data
xs:     .space SIZE
ys:     .space SIZE
result: .word 0
