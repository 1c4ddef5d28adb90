; Transposes a matrix four rows at a time. It takes more words, but is done with a line before the cache loses it.

SIZE = 8                        ; bands of four rows
BAND = 4
ROWS = BAND*SIZE
N = 32                          ; columns: a power of two, so that a mask finds the end of a row

        .text
        ci   $2, source
        ci   $3, target
        ci   $5, 1
        ci   $6, N
        ci   $7, SIZE           ; bands to go
column: ci   $4, BAND           ; words to go
        pre  word>>8
word:   r2a  $2, r2a $4
        li   $0, sub $5
        st   $3, a2r $4
        r2a  $2, r2a $3
        add  $6, add $5         ; down the band's column, and along the target's row
        a2r  $2, a2r $3
        jnz8 $4, word

        ci   $0, 1-BAND*N       ; to the top of the band's next column
        ci   $1, ROWS-BAND
        add  $2, add $3
        a2r  $2, a2r $3
        ci   $4, N-1
        and  $4                 ; the source starts at 0, so this is the column
        jnz  $0, column

        ci   $0, (BAND-1)*N     ; to the next band
        ci   $1, BAND-N*ROWS
        add  $2, add $3
        a2r  $2, a2r $3
        r2a  $7
        sub  $5
        a2r  $7
        jnz  $7, column
        sys  0

        .data
source: .space ROWS*N
target: .space N*ROWS
