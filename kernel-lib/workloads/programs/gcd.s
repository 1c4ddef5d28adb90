; Greatest common divisors by Euclid's algorithm. The numbers are positive, so div may be signed or unsigned.

SIZE = 60                       ; pairs of numbers

        .text
        ci   $4, as+SIZE
        ci   $5, 1
        ci   $6, as
        ci   $7, bs
pair:   r2a  $6, r2a $7
        li   $2, li  $3         ; a and b

step:   r2a  $2, r2a $2
        div  $3
        mul  $3
        r2a  $3, sub $0         ; a mod b is a - a / b * b
        a2r  $2, a2r $3         ; a, b = b, a mod b
        jnz  $3, step

        ci   $1, gcds-as
        r2a  $2, add $6
        st   $1
        r2a  $6, r2a $7
        add  $5, add $5
        a2r  $6, a2r $7
        xor  $4
        jnz  $0, pair
        sys  0

        .data
as:     .space SIZE
bs:     .space SIZE
gcds:   .space SIZE
