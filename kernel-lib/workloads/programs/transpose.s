; Transposes a matrix row by row. Loads run along a line of the cache, but each store is to another line.

SIZE = 8                        ; bands of four rows
ROWS = 4*SIZE
N = 32                          ; columns

        .text
        ci   $2, source
        ci   $3, target
        ci   $5, 1
        ci   $6, ROWS
        ci   $7, ROWS           ; rows to go
row:    ci   $4, N              ; words to go
        pre  word>>8
word:   r2a  $2, r2a $4
        li   $0, sub $5
        st   $3, a2r $4
        r2a  $2, r2a $3
        add  $5, add $6         ; along the source's row, and down the target's column
        a2r  $2, a2r $3
        jnz8 $4, word

        ci   $0, 1-N*ROWS       ; to the top of the target's next column
        add  $3, r2a $7
        a2r  $3, sub $5
        nop,     a2r $7
        jnz  $7, row
        sys  0

        .data
source: .space ROWS*N
target: .space N*ROWS
