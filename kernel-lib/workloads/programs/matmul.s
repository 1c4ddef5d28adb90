; Float matrix multiply: c = a * b, where a and c have SIZE rows of N, and b has N rows of N.

SIZE = 10                       ; rows of a
N = 8                           ; a power of two, so that masks split an index into row and column

        .text
        ci   $5, 1
        ci   $6, N
        ci   $0, 0              ; index
entry:  ci   $2, index
        st   $2, r2a $0
        ci   $2, -N
        ci   $3, N-1
        and  $2, and $3         ; start of the row, and the column
        ci   $2, a-1            ; each pointer steps before it loads
        ci   $3, b-N
        add  $2, add $3
        a2r  $2, a2r $3
        cf   $4, 0              ; sum
        ci   $7, N              ; terms to go

term:   r2a  $2, r2a $3
        add  $5, add $6         ; along a's row, and down b's column
        a2r  $2, a2r $3
        lf   $0, lf  $1
        mul  $1, r2a $7
        add  $4, sub $5
        a2r  $4, a2r $7
        jnz  $7, term

        ci   $1, index
        nop,     li  $3
        ci   $1, c
        nop,     add $3
        st   $1, r2a $3         ; c[index] = sum
        ci   $2, SIZE*N
        nop,     add $5
        r2a  $1, xor $2         ; the next index, and whether it is past the end
        jnz  $1, entry
        sys  0

        .data
a:      .space SIZE*N
b:      .space N*N
c:      .space SIZE*N
index:  .word 0                 ; the entry of c in hand: the inner loop needs every register
