; Insertion sort of each row of a table of signed integers, in place and upwards.

SIZE = 6                        ; rows
LENGTH = 16                     ; numbers in a row

        .text
        ci   $2, rows           ; start of the row
        ci   $5, 1
row:    r2a  $2
        add  $5
        a2r  $3                 ; points at the first number that is not yet in order

insert: r2a  $3
        li   $4                 ; the key
        a2r  $6                 ; points at the hole that it leaves

shift:  r2a  $6, r2a $4
        sub  $5
        li   $7                 ; the number to the left of the hole
        nop,     slt $7
        jz   $1, place          ; the key is not below it
        nop,     r2a $7
        a2r  $6, st  $6         ; it moves right, and the hole moves left
        xor  $2
        jnz  $0, shift          ; unless the hole has reached the start

place:  r2a  $3, r2a $4
        add  $5, st  $6
        ci   $1, LENGTH
        a2r  $3, add $2         ; $1 is the end of the row
        xor  $1
        jnz  $0, insert

        ci   $0, rows+SIZE*LENGTH
        xor  $1, a2r $2
        jnz  $0, row
        sys  0

        .data
rows:   .space SIZE*LENGTH
