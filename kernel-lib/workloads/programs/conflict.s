; Adds one array to another. They lie a large power of two apart, so xs[i] and ys[i] share a set in any cache.

SIZE = 256                      ; elements
PAD = 0                         ; words by which ys is moved on

        .text
        ci   $2, xs
        ci   $3, ys
        ci   $4, SIZE           ; elements to go
        ci   $5, 1
        pre  loop>>8
loop:   r2a  $2, r2a $4
        li   $6, sub $5         ; x
        r2a  $3, a2r $4
        li   $0, r2a $2         ; y
        add  $6, add $5
        st   $3, a2r $2         ; ys[i] = x + y
        r2a  $3
        add  $5
        a2r  $3
        jnz8 $4, loop
        sys  0

        .data
xs:     .space SIZE
        .origin 4096+PAD
ys:     .space SIZE
